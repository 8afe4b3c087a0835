package org.uncouple.filter.exact;

import java.util.Arrays;
import org.uncouple.reduction.Component;

/** Room for the distribution of each variable of a component, by its position there. */
public final class Marginals {
  private final long[] low;
  private final long[] high;
  private final double[][] probabilities;

  public Marginals(Component component) {
    int dimension = component.variables().size();
    low = new long[dimension];
    high = new long[dimension];
    probabilities = new double[dimension][1];
  }

  /** The least count that has any probability. */
  public long low(int variable) {
    return low[variable];
  }

  /** The greatest count that has any probability. */
  public long high(int variable) {
    return high[variable];
  }

  public double probability(int variable, long count) {
    return count < low[variable] || count > high[variable]
        ? 0
        : probabilities[variable][(int) (count - low[variable])];
  }

  /** In nats. */
  public double entropy(int variable) {
    double entropy = 0;
    for (int i = 0; i <= high[variable] - low[variable]; i++) {
      double p = probabilities[variable][i];
      entropy -= p > 0 ? p * Math.log(p) : 0;
    }
    return entropy;
  }

  void fill(double[] counts, double[] weights, int states) {
    int dimension = low.length;
    for (int i = 0; i < dimension; i++) {
      low[i] = Long.MAX_VALUE;
      high[i] = Long.MIN_VALUE;
      for (int state = 0; state < states; state++) {
        if (weights[state] > 0) {
          low[i] = Math.min(low[i], (long) counts[state * dimension + i]);
          high[i] = Math.max(high[i], (long) counts[state * dimension + i]);
        }
      }
      int width = Math.toIntExact(high[i] - low[i] + 1);
      if (probabilities[i].length < width) {
        probabilities[i] = new double[2 * width];
      }
      Arrays.fill(probabilities[i], 0, width, 0);
      for (int state = 0; state < states; state++) {
        if (weights[state] > 0) {
          probabilities[i][(int) ((long) counts[state * dimension + i] - low[i])] += weights[state];
        }
      }
    }
  }
}
