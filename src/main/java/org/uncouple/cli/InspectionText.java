package org.uncouple.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.uncouple.FilterChoice;
import org.uncouple.Inspection;
import org.uncouple.Model;
import org.uncouple.Suggestion;

/** An inspection as tables for a terminal. */
final class InspectionText {
  private static final int MOST_NAMES = 6;

  private InspectionText() {}

  static String of(Model model, Inspection inspection) {
    String until =
        ("until time " + TextTable.number(inspection.time()) + " " + model.timeUnit()).strip();
    List<String> sections = new ArrayList<>();
    List<String> heading = new ArrayList<>(List.of(model.origin() + ": " + model.name()));
    heading.addAll(model.notes());
    sections.add(String.join("\n", heading));
    sections.add(species(model));
    sections.add(reactions(model));
    if (model.hasEnvironment()) {
      sections.add(split(model, inspection, until));
    } else if (!inspection.remark().isEmpty()) {
      sections.add("No environment to suggest. " + inspection.remark());
    }
    if (!inspection.suggestions().isEmpty()) {
      sections.add(suggestions(inspection.suggestions(), until));
    }
    return String.join("\n\n", sections);
  }

  private static String species(Model model) {
    List<Model.Species> all = model.species();
    boolean named = all.stream().anyMatch(species -> !species.name().equals(species.id()));
    TextTable table = new TextTable("species", "initial count", "role", named ? "name" : "");
    for (Model.Species species : all) {
      table.row(
          species.id(),
          species.count(),
          species.environmental() ? "environment" : "target",
          species.name().equals(species.id()) ? "" : species.name());
    }
    return table.toString();
  }

  private static String reactions(Model model) {
    TextTable table = new TextTable("reaction", "role", "changes", "reads");
    for (Model.Reaction reaction : model.reactions()) {
      List<String> changes = new ArrayList<>();
      reaction
          .changes()
          .forEach((id, amount) -> changes.add(id + (amount > 0 ? " +" : " ") + amount));
      table.row(
          reaction.id(),
          reaction.role(),
          TextTable.list(changes, MOST_NAMES),
          TextTable.list(reaction.reads(), MOST_NAMES));
    }
    return table.toString();
  }

  private static String split(Model model, Inspection inspection, String until) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Environment: " + SimulationSummary.environment(model) + ". For a run " + until + ":");
    for (FilterChoice choice : inspection.filters()) {
      lines.add(
          "  %s: %s%s; %s."
              .formatted(
                  TextTable.list(choice.environment(), MOST_NAMES),
                  SimulationSummary.filter(choice),
                  choice.expectedError().orElse(0) > 0
                      ? String.format(
                          Locale.ROOT, ", expected error %.2g", choice.expectedError().orElse(0))
                      : "",
                  choice.reason()));
    }
    lines.add("  " + outlook(inspection.eventsRemoved(), inspection.remark()));
    return String.join("\n", lines);
  }

  private static String suggestions(List<Suggestion> suggestions, String until) {
    List<String> lines =
        new ArrayList<>(List.of("Suggested environments for a run " + until + ":"));
    for (int i = 0; i < suggestions.size(); i++) {
      Suggestion suggestion = suggestions.get(i);
      lines.add("  " + (i + 1) + ". --env " + String.join(",", suggestion.environment()));
      lines.add("     " + outlook(suggestion.eventsRemoved(), suggestion.remark()));
    }
    return String.join("\n", lines);
  }

  private static String outlook(OptionalDouble share, String remark) {
    return share.isEmpty()
        ? remark
        : String.format(
            Locale.ROOT, "It removes %.1f%% of the events. %s", 100 * share.orElseThrow(), remark);
  }
}
