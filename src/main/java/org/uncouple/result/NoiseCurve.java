package org.uncouple.result;

import java.util.List;

/**
 * The noise of one modulator over time, by one estimate.
 *
 * @param modulator the id of an environmental species or a fluctuating parameter
 * @param points one for each output time
 * @param note why figures are missing or approximate; empty if there is nothing to say
 */
public record NoiseCurve(
    String modulator, Estimate estimate, List<NoisePoint> points, String note) {
  public NoiseCurve {
    points = List.copyOf(points);
  }

  /** The figures at the final time. */
  public NoisePoint last() {
    return points.get(points.size() - 1);
  }

  /** Whether this estimate could be made at all. If not, the note says why. */
  public boolean isCovered() {
    return points.stream().anyMatch(point -> !Double.isNaN(point.effective()));
  }
}
