package org.uncouple.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.uncouple.Closure;
import org.uncouple.Filter;
import org.uncouple.Settings;
import org.uncouple.UncoupleException;
import picocli.CommandLine.Option;

/** The flags that decide the choice of filter. */
final class FilterOptions {
  static final double DEFAULT_TIME = 100;

  private static final String AUTO = "auto";

  @Option(
      names = "--time",
      order = 200,
      paramLabel = "T",
      description = "The final time, in the model's unit. Default for a run: 100.")
  @Nullable Double time;

  @Option(
      names = "--filter",
      order = 250,
      paramLabel = "NAME",
      description = "auto (default), exact, moments or linear.")
  String filter = AUTO;

  @Option(
      names = "--closure",
      order = 251,
      paramLabel = "NAME",
      description = "For the moment filter: poisson (default for molecules) or gamma.")
  @Nullable String closure;

  @Option(
      names = "--tolerance",
      order = 252,
      paramLabel = "D",
      description = "The Kolmogorov distance that a filter may cost. Default: 0.005.")
  @Nullable Double tolerance;

  Settings settings(Terminal terminal) {
    Settings settings =
        Settings.until(time == null ? DEFAULT_TIME : time).withListener(terminal.progress());
    if (!filter.equalsIgnoreCase(AUTO)) {
      settings = settings.withFilter(choice("--filter", filter, Filter.values(), AUTO + ", "));
    }
    if (closure != null) {
      settings = settings.withClosure(choice("--closure", closure, Closure.values(), ""));
    }
    return tolerance == null ? settings : settings.withTolerance(tolerance);
  }

  /** The option whose text is this word. An error lists them, after any others given. */
  static <T> T choice(String flag, String word, T[] options, String others) {
    for (T option : options) {
      if (option.toString().equals(word.toLowerCase(Locale.ROOT))) {
        return option;
      }
    }
    String all = Arrays.stream(options).map(Object::toString).collect(Collectors.joining(", "));
    throw UncoupleException.invalid(
        flag + " must be one of " + others + all + ", not '" + word + "'.");
  }
}
