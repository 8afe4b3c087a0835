package org.uncouple.cli;

import org.jspecify.annotations.Nullable;
import org.uncouple.Model;
import org.uncouple.NoiseAnalysis;
import org.uncouple.Settings;
import org.uncouple.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code uncouple noise}. */
@Command(
    description =
        "Splits each modulator's noise into what the target suppresses and what it feels, and each"
            + " target's variance into its own and what the environment adds.")
final class NoiseCommand extends RunCommand {
  @Mixin RunOptions runOptions = new RunOptions();

  @Option(
      names = "--sweep",
      order = 240,
      paramLabel = "NAME=FROM:TO:N",
      description =
          "Also at N values of a parameter, or of the environment's speed: timescale=0.01:100:25.")
  @Nullable String sweep;

  @Override
  void run(Terminal terminal) {
    Settings settings = runOptions.settings(terminal);
    Sweep values = sweep == null ? null : Sweep.parse(sweep);
    Model model = load(terminal);
    NoiseAnalysis noise = values == null ? model.noise(settings) : model.noise(settings, values);
    conclude(noise, NoiseSummary.of(noise), terminal);
  }
}
