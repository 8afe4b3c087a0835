package org.uncouple.result;

import java.util.Arrays;

/**
 * The distribution of one species at one time, over the counts that occurred, ascending. An amount
 * that a rule sets is rounded to the nearest count.
 */
public final class Histogram {
  private final double[] counts;
  private final int[] paths;
  private final double width;
  private final long total;

  Histogram(double[] counts, int[] paths, double width) {
    this.counts = counts;
    this.paths = paths;
    this.width = width;
    this.total = Arrays.stream(paths).asLongStream().sum();
  }

  /** The number of bins, none of them empty. */
  public int size() {
    return counts.length;
  }

  /** A whole number, which may be past the range of a long. For a wide bin, it is the middle. */
  public double count(int bin) {
    return counts[bin];
  }

  public long paths(int bin) {
    return paths[bin];
  }

  public double probability(int bin) {
    return (double) paths[bin] / total;
  }

  /** How many counts share a bin: 1, unless the distribution was too wide to keep whole. */
  public double width() {
    return width;
  }

  /** Kolmogorov's distance: the largest difference between the two distribution functions. */
  public double distance(Histogram other) {
    double largest = 0;
    double difference = 0;
    int i = 0;
    int j = 0;
    while (i < size() && j < other.size()) {
      double count = Math.min(counts[i], other.counts[j]);
      difference += counts[i] == count ? probability(i++) : 0;
      difference -= other.counts[j] == count ? other.probability(j++) : 0;
      largest = Math.max(largest, Math.abs(difference));
    }
    return largest;
  }
}
