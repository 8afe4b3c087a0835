package org.uncouple.result;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleTest {
  private static final Grid GRID = new Grid(1, 1);

  /** Paths of one species, from 0 to the given values. */
  private static Ensemble ending(double... values) {
    Statistics statistics = new Statistics(GRID, 1);
    for (double value : values) {
      statistics.add(new double[] {0, value}, 1);
    }
    return new Ensemble(GRID, List.of("X"), statistics, List.of(), List.of(), List.of(), List.of());
  }

  private static byte[] bytes(Ensemble ensemble) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ensemble.write(new DataOutputStream(out));
    return out.toByteArray();
  }

  private static Ensemble read(byte[] bytes) throws IOException {
    return Ensemble.read(new DataInputStream(new ByteArrayInputStream(bytes)));
  }

  @Test
  void momentsAndDistributionOfAFewCounts() {
    Ensemble ensemble = ending(2, 9, 2, 3);
    assertThat(ensemble.mean(1, 0)).isEqualTo(4);
    assertThat(ensemble.variance(1, 0)).isEqualTo(34 / 3.0);
    Histogram histogram = ensemble.histogram(1, 0);
    assertThat(List.of(histogram.count(0), histogram.probability(0))).containsExactly(2.0, 0.5);
    assertThat(histogram.distance(ending(3, 3, 9, 20).histogram(1, 0))).isEqualTo(0.5);
    assertThat(ensemble.warnings()).isEmpty();
    assertThat(ending(5).variance(1, 0)).isZero();
  }

  @Test
  void aSmallSpreadAroundAHugeMeanDoesNotCancel() {
    assertThat(ending(1e15 - 1, 1e15, 1e15 + 1).variance(1, 0)).isEqualTo(1);
  }

  @Test
  void amountsFromRulesKeepTheirMeanAndAreRoundedInTheDistribution() {
    Ensemble ensemble = ending(0.25, 2.5, -1.25);
    assertThat(ensemble.mean(1, 0)).isEqualTo(0.5);
    Histogram histogram = ensemble.histogram(1, 0);
    assertThat(IntStream.range(0, 3).mapToDouble(histogram::count).toArray())
        .containsExactly(-1, 0, 3);
  }

  @Test
  void aValueThatIsNotFiniteIsReported() {
    Ensemble ensemble = ending(1, Double.NaN, 3);
    assertThat(ensemble.mean(1, 0)).isNaN();
    assertThat(ensemble.histogram(1, 0).probability(0)).isEqualTo(0.5);
    assertThat(ensemble.warnings()).singleElement().asString().contains("'X'", "no finite");
  }

  @Test
  void aDistributionTooWideToKeepIsBinnedWithAWarning() {
    Ensemble ensemble = ending(IntStream.range(0, 20_000).mapToDouble(i -> 1e3 * i).toArray());
    assertThat(ensemble.mean(1, 0)).isEqualTo(1e3 * 19_999 / 2);
    Histogram histogram = ensemble.histogram(1, 0);
    assertThat(histogram.count(histogram.size() / 2 - 1))
        .isCloseTo(9_999_000, within(histogram.width()));
    assertThat(ensemble.warnings()).singleElement().asString().contains("too wide");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 300, 1e7, 1e20})
  void partsMergeInAnyOrderToTheSameBytes(double scale) throws IOException {
    double[] values = new SplittableRandom(1).doubles(18_000, -scale, scale).toArray();
    Ensemble head = read(bytes(ending(Arrays.copyOfRange(values, 0, 100))));
    Ensemble middle = ending(Arrays.copyOfRange(values, 100, 9000));
    Ensemble tail = ending(Arrays.copyOfRange(values, 9000, values.length));
    byte[] whole = bytes(ending(values));
    assertThat(bytes(tail.merge(head).merge(middle))).isEqualTo(whole);
    assertThat(bytes(head.merge(middle.merge(tail)))).isEqualTo(whole);
  }

  @Test
  void binsDoNotDependOnTheOrderOfTheirValues() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int range = 1 << random.nextInt(4, 14);
      List<Integer> values =
          random.ints(random.nextInt(1, 90), -range, range).boxed().collect(toList());
      List<Histogram> both = new ArrayList<>();
      for (int order = 0; order < 2; order++) {
        Collections.shuffle(values, random);
        Bins bins = new Bins(64);
        values.forEach(value -> bins.add(value, 1));
        both.add(bins.histogram());
      }
      assertThat(both.get(0).width()).isEqualTo(both.get(1).width());
      assertThat(both.get(0).distance(both.get(1))).isLessThan(1e-12);
    }
  }

  @Test
  void aStoredFormThatIsCutShortOrNewerIsRefused() throws IOException {
    byte[] whole = bytes(ending(1, 2, 2));
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(IOException.class);
    }
    whole[3]++;
    assertThatThrownBy(() -> read(whole)).hasMessageContaining("format 2");
  }
}
