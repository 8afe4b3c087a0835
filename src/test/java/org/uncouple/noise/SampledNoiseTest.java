package org.uncouple.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.uncouple.oracle.Networks.P;
import static org.uncouple.oracle.Networks.times;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.uncouple.Filter;
import org.uncouple.Fluctuation;
import org.uncouple.Model;
import org.uncouple.NoiseAnalysis;
import org.uncouple.NoiseAnalysis.Noise;
import org.uncouple.NoiseAnalysis.Variance;
import org.uncouple.Settings;
import org.uncouple.Sweep;
import org.uncouple.oracle.Networks;

/** Each bound is about five standard errors, which chance passes once in a million. */
class SampledNoiseTest {
  private static final double ERRORS = 5;

  /** A law's effective noise is known to within about √((kurtosis - 1)/paths). */
  private static void assertAddsUp(
      List<Noise> curve, DoubleUnaryOperator total, double relativeError) {
    for (Noise at : curve) {
      double exact = total.applyAsDouble(at.time());
      assertThat(at.suppressed() + at.effective())
          .isEqualTo(at.total())
          .isCloseTo(exact, within(ERRORS * relativeError * exact + 1e-12));
    }
  }

  @Test
  void theTelegraphHasItsExactNoiseAndInformation() {
    NoiseAnalysis noise = Models.keepingP("telegraph").noise(Models.settings(8, 8, 3000));
    Noise last = noise.sampled("On").get(8);
    assertThat(last.error()).isLessThan(0.004);
    assertThat(last.relative()).isCloseTo(0.913, within(ERRORS * last.error()));
    assertThat(last.information()).isCloseTo(0.577, within(0.025));
    DoubleUnaryOperator on = time -> 0.375 * (1 - Math.exp(-0.8 * time));
    assertAddsUp(noise.sampled("On"), t -> on.applyAsDouble(t) * (1 - on.applyAsDouble(t)), 0.03);
    assertThat(noise.remarks()).anyMatch(note -> note.contains("lower bound"));
  }

  @Test
  void twoStageHasItsExactNoiseAndVariances() {
    NoiseAnalysis noise = Models.keepingP("two-stage").noise(Models.settings(6, 6, 1200));
    Noise last = noise.sampled("M").get(6);
    assertThat(last.relative()).isCloseTo(0.503, within(ERRORS * last.error()));
    assertThat(last.information()).isCloseTo(0.355, within(0.06));
    assertAddsUp(noise.sampled("M"), time -> 5 * (1 - Math.exp(-time)), 0.035);
    for (Variance at : noise.variance("P")) {
      // With M at its mean, P is Poisson. The rest is 16 Var ∫ M(s) e^(s - t) ds.
      double t = at.time();
      double decay = Math.exp(-t);
      double mean = 20 * (1 - decay - t * decay);
      double added = 160 * (0.25 - decay + (0.75 + t / 2) * decay * decay);
      assertThat(at.intrinsic()).isCloseTo(mean, within(0.25 * mean + 1e-9));
      assertThat(at.added()).isCloseTo(added, within(ERRORS * at.error() + 1e-9));
    }
  }

  @Test
  void aFixedGammaRateHasTheNoiseAndInformationOfItsPosterior() {
    Model model = Models.load("fixed-gamma").withFluctuations(Fluctuation.fixed("kp", 0.5));
    Noise last = model.noise(Models.settings(1, 1, 10_000)).sampled("kp").get(1);
    // After R births the rate is Gamma(4 + R, rate 1.2), and before Gamma(4, rate 0.2).
    double information = gammaEntropy(4, 0.2);
    for (int births = 0; births < 400; births++) {
      information -= Models.negativeBinomial(births, 4, 1 / 6.0) * gammaEntropy(4 + births, 1.2);
    }
    assertThat(last.relative()).isCloseTo(5 / 6.0, within(ERRORS * last.error()));
    assertThat(last.information()).isCloseTo(information, within(0.04));
  }

  private static double gammaEntropy(double shape, double rate) {
    return shape - Math.log(rate) + Gamma.logGamma(shape) + (1 - shape) * Gamma.digamma(shape);
  }

  @Test
  void gammaEntropiesHoldAtEveryShape() {
    for (double shape : new double[] {0.01, 0.5, 3, 11.9, 12, 300}) {
      assertThat(GammaShape.entropy(shape, shape / 4))
          .isCloseTo(gammaEntropy(shape, 2), within(1e-5));
    }
    assertThat(GammaShape.entropy(1e18, 1))
        .isCloseTo(Math.log(2 * Math.PI * Math.E) / 2, within(1e-12));
  }

  @Test
  void theStatedErrorIsTheSpreadOverSeeds() {
    double[] relative = new double[120];
    double[] error = new double[relative.length];
    SplittableRandom random = new SplittableRandom(2);
    for (int run = 0; run < relative.length; run++) {
      FilterTally tally = new FilterTally(7);
      for (int path = 0; path < 2000; path++) {
        double mean = random.nextExponential();
        tally.add(mean, mean * mean * random.nextDouble());
      }
      relative[run] = tally.result(0, false).relative();
      error[run] = tally.result(0, false).error();
    }
    assertThat(StatUtils.mean(error) / Math.sqrt(StatUtils.variance(relative)))
        .isBetween(0.72, 1.45);
  }

  @Test
  void reactionsThatLookAlikeAreOneObservation() {
    Networks net = new Networks();
    int a = net.species(5);
    int b = net.species(5);
    net.birth(a, 5).decay(a, 1).birth(b, 5).decay(b, 1).decay(P, 1);
    Model model = Models.keepingP(net.react(times(4, a), P, 1).react(times(4, b), P, 1).build());
    Noise last =
        model.noise(Models.settings(4, 1, 500).withFilter(Filter.MOMENTS)).sampled("Z1").get(1);
    assertThat(last.relative()).isCloseTo(0.25, within(ERRORS * last.error()));
  }

  @Test
  void aSpeciesThatOnlyListensIsKnownFromTheTarget() {
    Networks net = new Networks();
    int z = net.species(0);
    net.birth(P, 3).react(times(10, P), z, 1);
    Noise last =
        Models.keepingP(net.build()).noise(Models.settings(1, 1, 2000)).sampled("Z1").get(1);
    // Given P's path, Z is Poisson with mean 10 ∫P, which has mean 15 and variance 100.
    assertThat(last.relative()).isCloseTo(100 / 115.0, within(ERRORS * last.error()));
  }

  @Test
  void threadsChangeNoDigit() {
    Model model = Models.keepingP("feedback");
    for (Filter filter : List.of(Filter.EXACT, Filter.MOMENTS)) {
      Settings settings = Models.settings(2, 4, 150).withFilter(filter);
      NoiseAnalysis one = model.noise(settings);
      NoiseAnalysis three = model.noise(settings.withThreads(3));
      assertThat(three.sampled("Free")).isEqualTo(one.sampled("Free")).hasSize(5);
      assertThat(three.variance("P")).isEqualTo(one.variance("P"));
      assertThat(one.analytic("Free")).isEmpty();
    }
  }

  @Test
  void aSweepSamplesWhereNothingIsAnalytic() {
    List<NoiseAnalysis.SweepPoint> sweep =
        Models.keepingP("hill")
            .noise(Models.settings(4, 1, 150), Sweep.parse("timescale=0.3:30:3"))
            .sweep();
    assertThat(sweep).hasSize(3).noneMatch(NoiseAnalysis.SweepPoint::analytic);
    assertThat(IntStream.range(0, 3).mapToDouble(i -> -sweep.get(i).noise().relative()).toArray())
        .isSorted();
  }
}
