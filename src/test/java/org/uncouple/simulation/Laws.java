package org.uncouple.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.uncouple.oracle.Outcome;
import org.uncouple.result.Ensemble;
import org.uncouple.result.Histogram;

/** Statistical assertions. Each fails by chance less than once in a million seeds. */
final class Laws {
  private static final double CHANCE = 1e-6;

  private Laws() {}

  static IntToDoubleFunction poisson(double mean) {
    return new PoissonDistribution(mean)::probability;
  }

  static IntToDoubleFunction binomial(int trials, double chance) {
    return new BinomialDistribution(trials, chance)::probability;
  }

  /** The first reported species follows the law, by Kolmogorov's distance. */
  static void assertLaw(Ensemble ensemble, int step, IntToDoubleFunction probability) {
    Histogram histogram = ensemble.histogram(step, 0);
    assertThat(histogram.count(0)).isNotNegative();
    double gap = 0;
    double largest = 0;
    for (int count = 0, bin = 0; bin < histogram.size(); count++) {
      double seen = histogram.count(bin) == count ? histogram.probability(bin++) : 0;
      gap += seen - probability.applyAsDouble(count);
      largest = Math.max(largest, Math.abs(gap));
    }
    assertThat(largest).isLessThan(Outcome.samplingFloor(ensemble.paths(), CHANCE));
  }

  /** Two independent ensembles of one size agree on their first species at every time. */
  static void assertSameLaw(Ensemble one, Ensemble other) {
    double floor = Outcome.samplingFloor(one.paths() / 2, CHANCE / one.grid().steps());
    for (int step = 0; step < one.grid().size(); step++) {
      assertThat(one.histogram(step, 0).distance(other.histogram(step, 0))).isLessThan(floor);
    }
  }

  /** The variance's bound allows for a kurtosis of up to the given value. */
  static void assertMoments(
      Ensemble ensemble, int step, int index, double mean, double variance, double kurtosis) {
    double errors = 5.5 / Math.sqrt((double) ensemble.paths());
    assertThat(ensemble.mean(step, index)).isCloseTo(mean, within(errors * Math.sqrt(variance)));
    assertThat(ensemble.variance(step, index))
        .isCloseTo(variance, within(errors * variance * Math.sqrt(kurtosis - 1)));
  }

  static double[] means(Ensemble ensemble, int index) {
    return IntStream.range(0, ensemble.grid().size())
        .mapToDouble(step -> ensemble.mean(step, index))
        .toArray();
  }
}
