package org.uncouple;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.uncouple.report.Json;
import org.uncouple.sbml.UnitConversion;

/** The members of run.json that every command shares. */
final class RunRecord {
  /** Raised when a member changes its meaning or goes. New members do not raise it. */
  static final int FORMAT = 1;

  private RunRecord() {}

  static Json heading(String commandName, int format) {
    return new Json()
        .put("program", "uncouple")
        .put("version", Version.NUMBER)
        .put("formatVersion", format)
        .put("command", commandName);
  }

  static Json filter(FilterChoice choice) {
    return new Json()
        .put("environment", choice.environment())
        .put("filter", choice.filter())
        .put("closure", choice.closure())
        .put("expectedError", choice.expectedError())
        .put("reason", choice.reason());
  }

  /** The one filter to name for a run whose components differ. */
  static Optional<Filter> leastExact(List<FilterChoice> choices) {
    return choices.stream().map(FilterChoice::filter).max(Comparator.naturalOrder());
  }

  /** The grid and the size of an ensemble. The settings must be seeded. */
  static Json addEnsemble(Json record, Settings settings) {
    return record
        .put("time", settings.time())
        .put("steps", settings.steps())
        .put("paths", settings.paths())
        .put("seed", settings.seed().orElseThrow())
        .put("threads", settings.threads())
        .put("tolerance", settings.tolerance());
  }

  static Json addModel(Json record, Model model) {
    Source source = model.source();
    UnitConversion units = source.imported().units();
    return record
        .put("input", new Json().put("name", model.origin()).put("sha256", source.sha256()))
        .put(
            "units",
            new Json()
                .put("basis", units.basis())
                .put("moleculesPerUnit", units.moleculesPerUnit())
                .put("description", units.description())
                .put("time", model.timeUnit()))
        .put("environment", model.environment())
        .put("fluctuations", model.fluctuations())
        .put("set", model.options().values())
        .put("notes", model.notes());
  }
}
