package org.uncouple.sbml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers notes and warnings, so that each is said once however many elements it concerns. */
final class Messages {
  private static final int LISTED = 5;

  private final Map<String, Set<String>> notes = new LinkedHashMap<>();
  private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

  /** The sentence has one %s, for the list of all its subjects. */
  void note(String sentence, String subject) {
    notes.computeIfAbsent(sentence, unused -> new LinkedHashSet<>()).add(subject);
  }

  /** The sentence has one %s, for the list of all its subjects. */
  void warn(String sentence, String subject) {
    warnings.computeIfAbsent(sentence, unused -> new LinkedHashSet<>()).add(subject);
  }

  List<String> notes() {
    return sentences(notes);
  }

  List<String> warnings() {
    return sentences(warnings);
  }

  private static List<String> sentences(Map<String, Set<String>> gathered) {
    return gathered.entrySet().stream()
        .map(entry -> entry.getKey().replace("%s", some(entry.getValue())))
        .toList();
  }

  /** The first few, and how many more there are. */
  static String some(Collection<String> subjects) {
    String first = String.join(", ", subjects.stream().limit(LISTED).toList());
    int more = subjects.size() - LISTED;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** Six significant digits, in any locale. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    boolean plain = Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4;
    return plain
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }
}
