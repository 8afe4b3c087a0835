package org.uncouple.result;

import java.util.List;

/**
 * The distribution of one species over time, found without simulation.
 *
 * @param species its id
 * @param approximation {@code matched}, {@code sna}, {@code qss} or {@code constant-gamma}
 * @param slices one for each output time
 */
public record ApproximateDistribution(String species, String approximation, List<Slice> slices) {
  /** The distribution at one time. */
  public record Slice(double time, CountLaw law) {}

  public ApproximateDistribution {
    slices = List.copyOf(slices);
  }

  /** The distribution at the final time. */
  public CountLaw last() {
    return slices.get(slices.size() - 1).law();
  }
}
