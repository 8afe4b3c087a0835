package org.uncouple.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models of test-models/pitfalls, run as a user runs them, against closed forms. */
class PitfallsTest {
  private static final int PATHS = 2000;

  @TempDir Path tmp;

  private static String model(String name) {
    return "test-models/pitfalls/" + name + ".xml";
  }

  private Call simulate(String name, String flags) {
    String words = "--steps 1 --seed 1 --threads 1 --paths " + PATHS + " " + flags;
    List<Object> all =
        new ArrayList<>(List.of("simulate", model(name), "--out", tmp.resolve("out")));
    all.addAll(List.of(words.split(" ")));
    return Call.of(all.toArray());
  }

  private double last(String column) throws IOException {
    List<String> lines = Files.readAllLines(tmp.resolve("out/summary.csv"));
    int index = List.of(lines.get(0).split(",")).indexOf(column);
    return Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[index]);
  }

  /**
   * Each law is binomial, Poisson, a sum of those, or certain. Means are held to 5 standard errors.
   * So are variances, with the bound 3 v² + v on the fourth central moment of such laws. All rows
   * together give a false alarm less than once in 5,000 seeds.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      concentrations | --time 2 | B | 37.58545 | 2.79053
      conversion-factor | --time 0.5 | B | 63.21206 | 23.25442
      rounding | --time 1 | X | 16.75800 | 5.52478
      units-unset | --time 1 | X | 18.39397 | 11.62721
      default-moles | --time 1 --counts | X | 50 | 43.23324
      default-moles | --time 1 --molecules-per-unit 2 | X | 100 | 86.46647
      huge-pool | --time 1 | RL | 45.11884 | 24.76174
      irreversible-difference | --time 10 | X | 6.66667 | 2.22222
      hazard-negative | --time 10 --reversible activation | X | 10 | 10
      dimerisation | --time 1 --set S=2 --set k=0.25 | D | 0.63212 | 0.23254
      dimerisation | --time 1 --set S=2 --set k=0.25 --literal-rates | D | 0.86466 | 0.11702
      dimerisation-by-pairs | --time 2 --set S=2 | D | 0.63212 | 0.23254
      exhausted-reactant | --time 10 | X | 0 | 0
      exhausted-reactant | --time 10 | Y | 20 | 20
      boundary | --time 2 | X | 25 | 25
      boundary | --time 2 | C | 2.5 | 0
      scoping | --time 10 | X | 17.5 | 17.5
      time-dependent | --time 3 | X | 9 | 9
      time-dependent | --time 3 | Y | 8 | 8
      time-dependent | --time 3 | Z | 2.85064 | 2.85064
      timed-event | --time 2 | X | 7.35759 | 4.65088
      count-event | --time 10 | X | 5 | 0
      count-event | --time 10 | Y | 6 | 0
      rate-rule | --time 3 | X | 9 | 9
      rate-rule | --time 3 | Y | 3.80085 | 3.80085
      """)
  void aRunHasTheExactMeanAndVariance(
      String name, String flags, String species, double mean, double variance) throws IOException {
    Call call = simulate(name, flags);
    assertThat(call.status()).as(call.err()).isZero();
    double meanError = Math.sqrt(variance / PATHS);
    double varianceError = Math.sqrt((2 * variance * variance + variance) / PATHS);
    assertThat(last(species + "-mean")).isCloseTo(mean, within(5 * meanError));
    assertThat(Math.pow(last(species + "-sd"), 2)).isCloseTo(variance, within(5 * varianceError));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      algebraic-rule | Rule 1;algebraicRule
      delay | delay();'decay'
      fast-reaction | fast;'decay'
      fractional-stoichiometry | fractional;'decay';'Y' by 0.5
      required-package | package 'multi'
      no-reactions | no reactions
      no-rate-law | no rate law;decay
      reversible-without-parts | negative;'exchange'
      default-moles | events;--counts;--molecules-per-unit F
      hazard-negative | 'activation';time 0;X = 12;--reversible
      hazard-infinite | 'supply';time;X = 0
      hazard-undefined | 'supply';time;X = 0
      explosion | limit
      """)
  void whatCannotBeSimulatedIsNamedAndNothingIsWritten(String name, String words) {
    Call call = simulate(name, "--time 50");
    assertThat(call.err()).contains(name + ".xml").contains(words.split(";"));
    assertThat(call.status()).isEqualTo(3);
    assertThat(tmp.resolve("out")).doesNotExist();
  }

  @Test
  void onlyALawThatOutlastsItsOwnReactantIsReportedAndOnlyOnce() {
    assertThat(simulate("exhausted-reactant", "--time 10").err())
        .containsOnlyOnce("removal")
        .doesNotContain("supply");
  }

  @Test
  void theCorrectionOfASquareIsStatedOnce() {
    for (Call call :
        List.of(simulate("dimerisation", "--time 1"), Call.of("inspect", model("dimerisation")))) {
      assertThat(call.out() + call.err()).containsOnlyOnce("--literal-rates");
    }
  }

  @Test
  void aModelOfAbsurdSizeCanStillBeInspectedAnnotatedAndReduced() {
    assertThat(Call.of("inspect", model("default-moles")).status()).isZero();
    for (String command : List.of("annotate", "reduce")) {
      Path file = tmp.resolve(command + ".xml");
      Call call =
          Call.of(command, model("default-moles"), "--fluctuate", "b:fixed:cv=0.5", "-o", file);
      assertThat(call.status()).as(call.err()).isZero();
      assertThat(file).isNotEmptyFile();
    }
  }
}
