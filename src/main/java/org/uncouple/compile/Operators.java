package org.uncouple.compile;

/** Operators that generated code calls. */
public final class Operators {
  private Operators() {}

  public static double and(double a, double b) {
    return a != 0 && b != 0 ? 1 : 0;
  }

  public static double or(double a, double b) {
    return a != 0 || b != 0 ? 1 : 0;
  }

  public static double not(double a) {
    return a == 0 ? 1 : 0;
  }

  // A predicted branch is far quicker than Math.min and Math.max, which take the rest: ties and
  // NaN.
  public static double min(double a, double b) {
    return a < b ? a : b < a ? b : Math.min(a, b);
  }

  public static double max(double a, double b) {
    return a > b ? a : b > a ? b : Math.max(a, b);
  }
}
