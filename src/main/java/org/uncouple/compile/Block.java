package org.uncouple.compile;

/** Several formulas, evaluated together so that they share their common parts. */
public interface Block {
  /** Writes formula i to {@code out[i]}. The two arrays must differ. */
  void evaluate(double[] state, double time, double[] out);
}
