package org.uncouple.result;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A probability distribution over a run of consecutive molecule counts. */
public final class CountLaw {
  private final long first;
  private final double[] probabilities;

  /** Entry i is the probability of the count {@code first + i}. */
  public CountLaw(long first, double[] probabilities) {
    this.first = first;
    this.probabilities = probabilities.clone();
  }

  /** The smallest count that is held. */
  public long first() {
    return first;
  }

  /** The largest count that is held. */
  public long last() {
    return first + probabilities.length - 1;
  }

  public double probability(long count) {
    return count < first || count > last() ? 0 : probabilities[(int) (count - first)];
  }

  public double mean() {
    double offset = 0;
    for (int i = 0; i < probabilities.length; i++) {
      offset += i * probabilities[i];
    }
    return first + offset;
  }

  public double variance() {
    double centre = mean() - first;
    double sum = 0;
    for (int i = 0; i < probabilities.length; i++) {
      sum += (i - centre) * (i - centre) * probabilities[i];
    }
    return sum;
  }

  /** Kolmogorov's distance: the largest gap between the two distribution functions. */
  public double distance(CountLaw other) {
    if (last() < other.first || other.last() < first) {
      return 1;
    }
    double gap = 0;
    double largest = 0;
    long end = Math.max(last(), other.last());
    for (long count = Math.min(first, other.first); count <= end; count++) {
      gap += probability(count) - other.probability(count);
      largest = Math.max(largest, Math.abs(gap));
    }
    return largest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CountLaw that
        && first == that.first
        && Arrays.equals(probabilities, that.probabilities);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(first) + Arrays.hashCode(probabilities);
  }

  @Override
  public String toString() {
    return "counts " + first + " to " + last() + ", mean " + mean();
  }
}
