package org.uncouple.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.uncouple.Model;

/** Aligned columns for a terminal. Numbers are rounded; the result files hold them in full. */
final class TextTable {
  private static final int WIDEST_PADDED = 40;

  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... header) {
    rows.add(List.of(header));
  }

  TextTable row(Object... cells) {
    rows.add(Arrays.stream(cells).map(TextTable::cell).toList());
    return this;
  }

  /** Four significant digits, or all those before the point up to a billion. NaN is a dash. */
  static String number(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : Double.toString(value);
    }
    if (value == 0 || (size >= 1000 && size < 1e9)) {
      return Long.toString(Math.round(value));
    }
    BigDecimal digits = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
    return size >= 1e-4 && size < 1000
        ? digits.toPlainString()
        : digits.toString().replace("E+", "e").replace('E', 'e');
  }

  /** The first few items, and the number of the rest. */
  static String list(List<String> items, int most) {
    return items.size() <= most
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
  }

  /** Such as "1 path" or "2 paths". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 || noun.endsWith("s") ? "" : "s");
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST_PADDED, row.get(i).length()));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append("  ").append(row.get(i));
        line.append(" ".repeat(Math.max(0, widths[i] - row.get(i).length())));
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  private static String cell(Object value) {
    return value instanceof Double real ? number(real) : value.toString().replaceAll("\\s+", " ");
  }

  /** With the model's unit, if it has one. */
  static String time(double time, Model model) {
    return number(time) + (model.timeUnit().isEmpty() ? "" : " (" + model.timeUnit() + ")");
  }
}
