package org.uncouple.result;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One path at the output times. */
public final class SamplePath {
  private final long path;
  private final int species;
  private final double[] values;

  /** Takes over the values, which are ordered by time, then species. */
  public SamplePath(long path, int species, double[] values) {
    this.path = path;
    this.species = species;
    this.values = values;
  }

  /** Its index in the whole run, from 0. */
  public long path() {
    return path;
  }

  public double value(int step, int index) {
    return values[step * species + index];
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(path);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  static SamplePath read(DataInput in, Grid grid, int species) throws IOException {
    long path = in.readLong();
    double[] values = new double[grid.size() * species];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return new SamplePath(path, species, values);
  }
}
