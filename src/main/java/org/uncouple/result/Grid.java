package org.uncouple.result;

/** The output times: {@code steps + 1} of them, evenly spaced from 0 to {@code end}. */
public record Grid(double end, int steps) {
  public Grid {
    if (!(end >= 0) || Double.isInfinite(end) || steps < 1 || steps == Integer.MAX_VALUE) {
      throw new IllegalArgumentException("no grid of " + steps + " steps up to time " + end);
    }
  }

  /** The number of times. */
  public int size() {
    return steps + 1;
  }

  public double time(int step) {
    // Multiplying first keeps round times round, so an event at 0.3 is seen at 0.3.
    return step == steps ? end : end * step / steps;
  }
}
