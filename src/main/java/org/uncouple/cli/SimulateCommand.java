package org.uncouple.cli;

import org.jspecify.annotations.Nullable;
import org.uncouple.Method;
import org.uncouple.Model;
import org.uncouple.Settings;
import org.uncouple.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code uncouple simulate}. */
@Command(description = "Simulates an ensemble, and writes its means, distributions and report.")
final class SimulateCommand extends RunCommand {
  @Mixin RunOptions runOptions = new RunOptions();

  @Option(
      names = "--method",
      order = 240,
      paramLabel = "NAME",
      description =
          "marginal (default with an environment), joint (default without), qss, constant or sna.")
  @Nullable String method;

  @Option(
      names = "--trajectories",
      order = 260,
      paramLabel = "N",
      description = "Also write every reaction of the first N paths, and their filtered hazards.")
  int trajectories;

  @Mixin ClusterOptions cluster = new ClusterOptions();

  @Override
  void run(Terminal terminal) {
    Settings settings = runOptions.settings(terminal).withTrajectories(trajectories);
    if (method != null) {
      settings = settings.withMethod(FilterOptions.choice("--method", method, Method.values(), ""));
    }
    cluster.check(settings);
    Model model = load(terminal);
    if (cluster.isShard()) {
      cluster.writeShard(model, settings, out.folder, terminal);
      return;
    }
    Simulation simulation = cluster.simulate(model, settings);
    conclude(simulation, SimulationSummary.of(simulation), terminal);
  }
}
