package org.uncouple.filter.exact;

import java.util.stream.IntStream;

/** A distribution over the states of a component, each of which has some probability. */
public final class JointLaw {
  private final int dimension;
  private final double[] counts;
  private final double[] probabilities;

  JointLaw(int dimension, double[] allCounts, double[] weights, int states) {
    this.dimension = dimension;
    int[] possible = IntStream.range(0, states).filter(state -> weights[state] > 0).toArray();
    counts = new double[possible.length * dimension];
    probabilities = new double[possible.length];
    for (int i = 0; i < possible.length; i++) {
      System.arraycopy(allCounts, possible[i] * dimension, counts, i * dimension, dimension);
      probabilities[i] = weights[possible[i]];
    }
  }

  public int size() {
    return probabilities.length;
  }

  /** The count of a variable, by its position in the component. */
  public double count(int state, int variable) {
    return counts[state * dimension + variable];
  }

  public double probability(int state) {
    return probabilities[state];
  }
}
