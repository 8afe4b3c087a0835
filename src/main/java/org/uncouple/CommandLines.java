package org.uncouple;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.uncouple.report.Numbers;

/** The flags that give a model and settings again. */
final class CommandLines {
  private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\w./:,+-][\\w./:,+=@-]*");

  private CommandLines() {}

  static String of(String command, Model model, List<String> arguments) {
    List<String> words = new ArrayList<>(List.of("uncouple", command));
    String origin = model.origin();
    words.add(origin.startsWith("-") || origin.startsWith("@") ? "./" + origin : origin);
    words.addAll(arguments(model));
    words.addAll(arguments);
    words.addAll(List.of("--out", "results"));
    return words.stream().map(CommandLines::quoted).collect(Collectors.joining(" "));
  }

  static List<String> arguments(Model model) {
    List<String> words = new ArrayList<>();
    boolean stored = !model.source().storedSplit().species().isEmpty();
    if (!model.environment().isEmpty() || stored) {
      add(words, "--env", String.join(",", model.environment()));
    }
    model.fluctuations().forEach(fluctuation -> add(words, "--fluctuate", fluctuation));
    ImportOptions options = model.options();
    double perUnit = options.moleculesPerUnit().orElse(0);
    if (perUnit == 1) {
      words.add("--counts");
    } else if (perUnit > 0) {
      add(words, "--molecules-per-unit", Numbers.exact(perUnit));
    }
    if (options.literalRates()) {
      words.add("--literal-rates");
    }
    if (!options.reversible().isEmpty()) {
      add(words, "--reversible", String.join(",", options.reversible()));
    }
    options.values().forEach((id, value) -> add(words, "--set", id + "=" + Numbers.exact(value)));
    return words;
  }

  /** All that changes a number: not the threads. */
  static List<String> arguments(Settings settings) {
    List<String> words = new ArrayList<>();
    settings.method().ifPresent(method -> add(words, "--method", method));
    settings.filter().ifPresent(filter -> add(words, "--filter", filter));
    settings.closure().ifPresent(closure -> add(words, "--closure", closure));
    if (settings.tolerance() != Settings.until(1).tolerance()) {
      add(words, "--tolerance", Numbers.exact(settings.tolerance()));
    }
    add(words, "--time", Numbers.exact(settings.time()));
    add(words, "--steps", settings.steps());
    add(words, "--paths", settings.paths());
    settings.seed().ifPresent(seed -> add(words, "--seed", seed));
    if (settings.maxEvents() != Settings.until(1).maxEvents()) {
      add(words, "--max-events", Numbers.exact(settings.maxEvents()));
    }
    if (settings.trajectories() > 0) {
      add(words, "--trajectories", settings.trajectories());
    }
    return words;
  }

  private static void add(List<String> words, String flag, Object value) {
    words.add(flag);
    words.add(value.toString());
  }

  private static String quoted(String word) {
    return SAFE_IN_A_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
