package org.uncouple.simulation;

/**
 * The hazards and firings of a small network, as generated code. It holds no state. The array of
 * hazards ends with their sum, which is not finite if one of them is out of range.
 */
public interface Kernel {
  /** Computes every hazard. */
  void refresh(double[] state, double[] hazards, boolean[] blocked);

  /**
   * Fires the reaction on whose share of the sum the pick falls, and updates the hazards.
   *
   * @return its position, or -1 if rounding let the pick fall past the last
   */
  int fire(double[] state, double[] hazards, boolean[] blocked, double pick);

  /** Turns a negative hazard into NaN, which the sum will show. */
  static double checked(double hazard) {
    return hazard >= 0 ? hazard : Double.NaN;
  }

  /** As {@link #checked}, but 0 for a reaction that would leave a negative count to spare. */
  static double guarded(double hazard, double spare, boolean[] blocked, int reaction) {
    if (spare < 0 && hazard > 0) {
      blocked[reaction] = true;
      return 0;
    }
    return checked(hazard);
  }
}
