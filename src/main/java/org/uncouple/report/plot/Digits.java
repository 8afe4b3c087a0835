package org.uncouple.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for the eye: rounded, grouped in thousands, and the same in every locale. */
public final class Digits {
  /** Stands for a figure that is undefined. */
  public static final String NONE = "–";

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final int PLAIN_BELOW = 9;
  private static final int PLAIN_FROM = -4;

  private Digits() {}

  /** Four significant digits. */
  public static String of(double value) {
    return of(value, 4);
  }

  /** So many significant digits, or all those before the point below a billion. */
  public static String of(double value, int significant) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : value > 0 ? "∞" : "−∞";
    }
    BigDecimal exact = new BigDecimal(value);
    int power = power(exact);
    if (power >= significant && power < PLAIN_BELOW) {
      return plain(exact.setScale(0, RoundingMode.HALF_UP));
    }
    BigDecimal rounded = exact.round(new MathContext(significant));
    // A power of ten saves nothing where every digit counts.
    return power >= 0 && power < significant ? plain(rounded) : text(rounded);
  }

  /** With as many digits as show a difference of this size, and at least four. */
  public static String resolving(double value, double difference) {
    double ratio = Math.abs(value / difference);
    return of(value, ratio > 100 && difference > 0 ? (int) Math.min(17, Math.log10(ratio) + 3) : 4);
  }

  public static String count(long count) {
    return plain(BigDecimal.valueOf(count));
  }

  /** Such as "1 path" or "1,000 paths". A noun that ends in s is its own plural. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 || noun.endsWith("s") ? "" : "s");
  }

  /** A share as a percentage, to three significant digits. */
  public static String percent(double share) {
    return Double.isFinite(share) ? of(100 * share, 3) + "%" : NONE;
  }

  static String text(BigDecimal value) {
    int power = power(value);
    return power >= PLAIN_FROM && power < PLAIN_BELOW ? plain(value) : scientific(value);
  }

  static String plain(BigDecimal value) {
    StringBuilder text = new StringBuilder(value.abs().stripTrailingZeros().toPlainString());
    int point = text.indexOf(".");
    for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return (value.signum() < 0 ? "−" : "") + text;
  }

  static String scientific(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int power = power(value);
    return plain(value.scaleByPowerOfTen(-power)) + "×" + powerOfTen(power);
  }

  static String powerOfTen(int power) {
    StringBuilder text = new StringBuilder(power < 0 ? "10⁻" : "10");
    for (char digit : Integer.toString(Math.abs(power)).toCharArray()) {
      text.append(SUPERSCRIPTS.charAt(digit - '0'));
    }
    return text.toString();
  }

  /** The exponent of the leading digit. */
  static int power(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
