package org.uncouple.report.plot;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * HTML or SVG. All text and attribute values are escaped, and there is no way to add a raw string,
 * so a name from a model cannot become markup.
 */
public final class Markup {
  private static final char REPLACEMENT = 0xFFFD;

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts an element. Attributes are names and values in turn; a double gets one decimal. */
  public Markup open(String tag, Object... attributes) {
    start(tag, attributes).append('>');
    open.push(tag);
    return this;
  }

  /** Ends the innermost element. */
  public Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  /** An element that holds only text. */
  public Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** An SVG element without content, or a void one of HTML. */
  public Markup empty(String tag, Object... attributes) {
    start(tag, attributes).append("/>");
    return this;
  }

  public Markup text(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.appendCodePoint(isShowable(c) ? c : REPLACEMENT);
      }
    }
    return this;
  }

  /** Adds finished markup. */
  public Markup add(Markup other) {
    out.append(other);
    return this;
  }

  @Override
  public String toString() {
    if (!open.isEmpty()) {
      throw new IllegalStateException("<" + open.peek() + "> was not closed");
    }
    return out.toString();
  }

  /** Appends a coordinate, to a tenth of a pixel. */
  static StringBuilder coordinate(StringBuilder to, double value) {
    long tenths = Math.round(value * 10);
    long size = Math.abs(tenths);
    to.append(tenths < 0 ? "-" : "").append(size / 10);
    return size % 10 == 0 ? to : to.append('.').append(size % 10);
  }

  /** Path data from commands and coordinates. */
  public static String path(Object... parts) {
    StringBuilder data = new StringBuilder();
    for (Object part : parts) {
      if (part instanceof Number number) {
        coordinate(data, number.doubleValue()).append(' ');
      } else {
        data.append(part);
      }
    }
    return data.toString();
  }

  /** XML has no control characters, and a direction override would reverse the text after it. */
  private static boolean isShowable(int c) {
    boolean control = Character.isISOControl(c) && c != '\n' && c != '\t';
    boolean direction = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return !control && !direction && !(c >= 0xD800 && c <= 0xDFFF) && c != 0xFFFE && c != 0xFFFF;
  }

  private StringBuilder start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      if (attributes[i + 1] instanceof Double number) {
        coordinate(out, number);
      } else {
        text(attributes[i + 1].toString());
      }
      out.append('"');
    }
    return out;
  }
}
