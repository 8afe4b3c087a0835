package org.uncouple.sbml.write;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers that a run found about one part of a model.
 *
 * @param element the id of a species, reaction or parameter
 * @param kind what the table shows, such as {@code summary} or {@code noise}
 * @param labels what tells it from others of its kind, such as the method
 * @param columns in order, all of one length; NaN stands for an empty cell
 */
public record ResultTable(
    String element, String kind, Map<String, String> labels, Map<String, List<Double>> columns) {

  public ResultTable {
    labels = Collections.unmodifiableMap(new LinkedHashMap<>(labels));
    Map<String, List<Double>> copy = new LinkedHashMap<>();
    columns.forEach((name, values) -> copy.put(name, List.copyOf(values)));
    columns = Collections.unmodifiableMap(copy);
  }
}
