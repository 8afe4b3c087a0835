package org.uncouple.noise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.uncouple.network.Network;

/** Parts of messages. */
final class Words {
  private static final int NAMES_SHOWN = 3;

  private Words() {}

  /** The first few ids, and the number of the rest. */
  static String names(Network network, List<Integer> slots) {
    int more = slots.size() - NAMES_SHOWN;
    return slots.stream()
            .limit(NAMES_SHOWN)
            .map(slot -> network.quantity(slot).id())
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** Two significant digits. */
  static String digits(double value) {
    return digits(value, 2);
  }

  static String digits(double value, int significant) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        new BigDecimal(value).round(new MathContext(significant)).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }
}
