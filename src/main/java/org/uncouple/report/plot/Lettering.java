package org.uncouple.report.plot;

import java.util.List;

/** The room that text takes. The reader's font is unknown, so widths are those of a wide one. */
public final class Lettering {
  /** The size of all text in a drawing. */
  public static final int SIZE = 12;

  private static final String NARROW = " .,:;!|'()[]/-fijlrtI⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String WIDE = "mwMW@%&=+<>×−±…";
  private static final int FIRST_FULL_WIDTH = 0x2E80;

  private Lettering() {}

  public static double width(String text) {
    double ems = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      ems += ems(text.codePointAt(i));
    }
    return ems * SIZE;
  }

  /** The text, or if that is too wide its two ends: related names tend to differ at one. */
  public static String fitted(String text, double room) {
    if (width(text) <= room) {
      return text;
    }
    double left = room / SIZE - ems('…');
    int head = 0;
    int tail = text.length();
    for (boolean front = true; ; front = !front) {
      int next = front ? text.codePointAt(head) : text.codePointBefore(tail);
      left -= ems(next);
      if (left < 0) {
        return text.substring(0, head) + "…" + text.substring(tail);
      }
      head += front ? Character.charCount(next) : 0;
      tail -= front ? 0 : Character.charCount(next);
    }
  }

  /** The text on one line, or else on two that are broken after a space if there is one. */
  public static List<String> wrapped(String text, double room) {
    if (width(text) <= room) {
      return List.of(text);
    }
    int end = 0;
    while (width(text.substring(0, text.offsetByCodePoints(end, 1))) <= room) {
      end = text.offsetByCodePoints(end, 1);
    }
    int space = text.lastIndexOf(' ', end - 1);
    int cut = space > end / 3 ? space + 1 : end;
    return List.of(text.substring(0, cut), fitted(text.substring(cut), room));
  }

  private static double ems(int c) {
    if (c >= FIRST_FULL_WIDTH || WIDE.indexOf(c) >= 0) {
      return 1;
    }
    return NARROW.indexOf(c) >= 0 ? 0.38 : Character.isUpperCase(c) ? 0.74 : 0.63;
  }
}
