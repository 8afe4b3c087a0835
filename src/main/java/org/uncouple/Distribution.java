package org.uncouple;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import org.apiguardian.api.API;

/** The distribution of one species' count at one time. */
@API(status = STABLE, since = "1.0")
public final class Distribution {
  private final double[] counts;
  private final double[] probabilities;

  Distribution(double[] counts, double[] probabilities) {
    this.counts = counts;
    this.probabilities = probabilities;
  }

  /** The counts that have a probability, ascending. Of a binned distribution, the bins' middles. */
  public double[] counts() {
    return counts.clone();
  }

  /** One for each of the {@link #counts()}. */
  public double[] probabilities() {
    return probabilities.clone();
  }

  public double probability(double count) {
    int index = Arrays.binarySearch(counts, count);
    return index < 0 ? 0 : probabilities[index];
  }
}
