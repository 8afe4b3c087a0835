package org.uncouple;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.uncouple.advice.FilterAdvice;
import org.uncouple.advice.FilterRequest;
import org.uncouple.filter.FilterKind;
import org.uncouple.filter.FilterPlan;
import org.uncouple.network.Network;
import org.uncouple.reduction.Reduction;
import org.uncouple.result.Ensemble;
import org.uncouple.simulation.Simulator;

/** The filters that settings lead to, and what the public API shows of them. */
record Filtering(FilterAdvice advice, List<FilterChoice> choices) {
  static final Filtering NONE = new Filtering(new FilterAdvice(List.of(), List.of()), List.of());

  /** Chooses the filters, and sets none up. */
  static Filtering of(Reduction reduction, Settings settings) {
    FilterAdvice advice = FilterAdvice.choose(reduction, request(settings, false));
    Network network = reduction.network();
    return new Filtering(advice, advice.choices().stream().map(c -> shown(c, network)).toList());
  }

  static FilterRequest request(Settings settings, boolean forNoise) {
    return new FilterRequest(
        settings.filter().map(filter -> FilterKind.valueOf(filter.name())).orElse(null),
        closure(settings),
        settings.tolerance(),
        settings.time(),
        forNoise);
  }

  static org.uncouple.reduction.@Nullable Closure closure(Settings settings) {
    return settings
        .closure()
        .map(closure -> org.uncouple.reduction.Closure.valueOf(closure.name()))
        .orElse(null);
  }

  static FilterChoice shown(org.uncouple.advice.FilterChoice choice, Network network) {
    double error = choice.expectedError();
    return new FilterChoice(
        choice.component().variables().stream().map(slot -> network.quantity(slot).id()).toList(),
        Filter.valueOf(choice.kind().name()),
        Optional.ofNullable(choice.closure()).map(closure -> Closure.valueOf(closure.name())),
        choice.isErrorKnown() ? OptionalDouble.of(error) : OptionalDouble.empty(),
        choice.reason());
  }

  /** Sets the filters up. */
  List<FilterPlan> plans() {
    return advice.plans();
  }

  boolean isExact() {
    return advice.isExact();
  }

  List<String> warnings() {
    return advice.warnings();
  }

  /** What the run showed of how hard each filter was strained. */
  List<String> warningsAfter(Ensemble ensemble) {
    return Simulator.health(ensemble).stream()
        .flatMap(health -> FilterAdvice.warningsAfter(health, ensemble.paths()).stream())
        .toList();
  }
}
