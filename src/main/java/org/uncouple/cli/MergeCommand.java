package org.uncouple.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.uncouple.Shard;
import org.uncouple.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code uncouple merge}. */
@Command(description = "Joins the shards of a run into the results that one run would have given.")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folders that simulate --shard wrote to, their parent, or the shard files.")
  List<Path> places = new ArrayList<>();

  @Mixin FolderOption out = new FolderOption();

  @Override
  void run(Terminal terminal) {
    Simulation simulation = Shard.merge(places, terminal.progress());
    out.check(simulation.model());
    out.write(simulation, SimulationSummary.of(simulation), terminal);
  }
}
