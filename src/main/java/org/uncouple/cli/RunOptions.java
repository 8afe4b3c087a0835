package org.uncouple.cli;

import org.jspecify.annotations.Nullable;
import org.uncouple.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of an ensemble. */
final class RunOptions {
  @Mixin FilterOptions filter = new FilterOptions();

  @Option(
      names = "--steps",
      order = 201,
      paramLabel = "N",
      description = "Output at N + 1 times from 0 to T. Default: 100.")
  @Nullable Integer steps;

  @Option(
      names = "--paths",
      order = 202,
      paramLabel = "P",
      description = "The size of the ensemble. Default: 1000.")
  @Nullable Long paths;

  @Option(
      names = "--seed",
      order = 203,
      paramLabel = "S",
      description = "Default: drawn, and recorded in run.json.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      order = 204,
      paramLabel = "K",
      description = "Default: all cores. It changes no result.")
  @Nullable Integer threads;

  @Option(
      names = "--max-events",
      order = 205,
      paramLabel = "N",
      description = "Refuse a run whose paths take more events than this each. Default: 1e9.")
  @Nullable Double maxEvents;

  Settings settings(Terminal terminal) {
    Settings settings = filter.settings(terminal);
    settings = steps == null ? settings : settings.withSteps(steps);
    settings = paths == null ? settings : settings.withPaths(paths);
    settings = seed == null ? settings : settings.withSeed(seed);
    settings = maxEvents == null ? settings : settings.withMaxEvents(maxEvents);
    return threads == null ? settings : settings.withThreads(threads);
  }
}
