package org.uncouple.noise;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The counts that one species had at one time, over an ensemble. */
public final class Sample {
  private final double[] counts;
  private final double[] shares;
  private final long size;

  /** The counts ascend, and each was seen on the given share of the paths. */
  public Sample(double[] counts, double[] shares, long size) {
    this.counts = counts.clone();
    this.shares = shares.clone();
    this.size = size;
  }

  /** From one count for each path. */
  public static Sample of(double[] values) {
    Map<Double, Integer> tally = new TreeMap<>();
    Arrays.stream(values).forEach(value -> tally.merge(value + 0.0, 1, Integer::sum));
    return new Sample(
        tally.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        tally.values().stream().mapToDouble(seen -> (double) seen / values.length).toArray(),
        values.length);
  }

  public double[] counts() {
    return counts.clone();
  }

  public double[] shares() {
    return shares.clone();
  }

  long size() {
    return size;
  }

  double mean() {
    return counts[0] + moment(1, counts[0]);
  }

  /** Unbiased; NaN for a single path. */
  double variance() {
    return moment(2, mean()) * size / (size - 1);
  }

  double errorOfMean() {
    return Math.sqrt(variance() / size);
  }

  double errorOfVariance() {
    double variance = variance();
    double spread = moment(4, mean()) - variance * variance * (size - 3) / (size - 1);
    return Math.sqrt(Math.max(spread, 0) / size);
  }

  /** Kolmogorov's distance. Values that a rule gives count as equal within rounding. */
  double distance(Sample other) {
    double gap = 0;
    double largest = 0;
    int i = 0;
    int j = 0;
    while (i < counts.length && j < other.counts.length) {
      double next = Math.min(counts[i], other.counts[j]);
      double upTo = next + (isWhole() && other.isWhole() ? 0 : 1e-6 * Math.abs(next));
      int before = i + j;
      for (; i < counts.length && counts[i] <= upTo; i++) {
        gap += shares[i];
      }
      for (; j < other.counts.length && other.counts[j] <= upTo; j++) {
        gap -= other.shares[j];
      }
      if (i + j == before) {
        return Double.NaN;
      }
      largest = Math.max(largest, Math.abs(gap));
    }
    return Math.min(largest, 1);
  }

  /** Whether every path had the same count. */
  boolean isCertain() {
    return counts[counts.length - 1] - counts[0] <= (isWhole() ? 0 : 1e-6 * Math.abs(counts[0]));
  }

  private boolean isWhole() {
    return counts[0] == Math.rint(counts[0]);
  }

  private double moment(int order, double centre) {
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += shares[i] * Math.pow(counts[i] - centre, order);
    }
    return sum;
  }
}
