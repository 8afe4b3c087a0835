package org.uncouple;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.uncouple.filter.FilterPlan;
import org.uncouple.filter.moment.MomentPlan;
import org.uncouple.reduction.Reduction;
import org.uncouple.result.Ensemble;

/** The filters of a run: their plans, and what the public API shows of them. */
record Filtering(
    List<FilterPlan> plans, List<FilterChoice> choices, boolean isExact, List<String> warnings) {
  static final Filtering NONE = new Filtering(List.of(), List.of(), true, List.of());

  static Filtering of(Reduction reduction, Settings settings) {
    List<FilterPlan> plans = reduction.feltComponents().stream().<FilterPlan>map(c -> MomentPlan.of(reduction.network(), c, org.uncouple.reduction.Closure.defaultFor(c), settings.time(), false)).toList();
    return new Filtering(plans, List.of(new FilterChoice(List.of(), Filter.MOMENTS, Optional.empty(), OptionalDouble.empty(), "")), false, List.of());
  }

  List<String> warningsAfter(Ensemble ensemble) {
    return List.of();
  }
}
