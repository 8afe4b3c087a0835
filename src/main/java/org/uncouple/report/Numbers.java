package org.uncouple.report;

import java.math.BigDecimal;
import java.util.OptionalDouble;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final double LARGEST_PLAIN = 0x1p63;

  private Numbers() {}

  /** Digits that read back as the same double, with no ".0" on a whole number. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A finite decimal number. Java's own parser would also take "1d", "0x1p3" and "NaN". */
  public static OptionalDouble parse(String text) {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }
}
