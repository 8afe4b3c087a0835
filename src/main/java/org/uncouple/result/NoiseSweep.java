package org.uncouple.result;

import java.util.List;

/**
 * Noise as one parameter varies.
 *
 * @param parameter a parameter's id, or {@code timescale}
 * @param rows ascending by value
 */
public record NoiseSweep(String parameter, List<Row> rows) {
  /**
   * One modulator, by one estimate, at one value.
   *
   * @param noise at the time that it states, which is infinite for the stationary limit
   */
  public record Row(double value, String modulator, Estimate estimate, NoisePoint noise) {}

  public NoiseSweep {
    rows = List.copyOf(rows);
  }
}
