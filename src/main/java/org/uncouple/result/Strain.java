package org.uncouple.result;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * How hard one filter was strained over all paths.
 *
 * @param clamped the steps at which a mean, variance or hazard had to be forced into its range
 * @param invented the millionths of a molecule that this added to means
 * @param lostMass the most probability that truncation cost on any one path
 */
public record Strain(long steps, long clamped, long invented, double lostMass) {
  public Strain plus(Strain other) {
    return new Strain(
        steps + other.steps,
        clamped + other.clamped,
        invented + other.invented,
        Math.max(lostMass, other.lostMass));
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(steps);
    out.writeLong(clamped);
    out.writeLong(invented);
    out.writeDouble(lostMass);
  }

  static Strain read(DataInput in) throws IOException {
    return new Strain(in.readLong(), in.readLong(), in.readLong(), in.readDouble());
  }
}
