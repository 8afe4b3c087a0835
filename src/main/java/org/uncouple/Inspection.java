package org.uncouple;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/**
 * What a marginal run would do.
 *
 * @param filters one for each part of the environment that the target feels
 * @param eventsRemoved the expected share of reaction events; empty where counts are not meaningful
 * @param remark a sentence on what to expect, such as that the joint method will be faster
 * @param warnings beyond those of the model
 */
@API(status = STABLE, since = "1.0")
public record Inspection(
    List<FilterChoice> filters,
    OptionalDouble eventsRemoved,
    String remark,
    List<String> warnings) {
  @API(status = INTERNAL)
  public Inspection {
    filters = List.copyOf(filters);
    warnings = List.copyOf(warnings);
  }

  static Inspection of(Model model, Settings settings) {
    return new Inspection(List.of(), OptionalDouble.empty(), "", List.of());
  }
}
