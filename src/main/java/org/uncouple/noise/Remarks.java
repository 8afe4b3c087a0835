package org.uncouple.noise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Messages about parts of an environment. What holds for several is said once, for all. */
final class Remarks {
  private final Map<String, List<String>> subjects = new LinkedHashMap<>();

  /** The ids go in place of %s. */
  void add(String template, List<String> ids) {
    subjects.computeIfAbsent(template, unused -> new ArrayList<>()).addAll(ids);
  }

  List<String> texts() {
    return subjects.entrySet().stream()
        .map(entry -> entry.getKey().replace("%s", Words.names(entry.getValue())))
        .toList();
  }
}
