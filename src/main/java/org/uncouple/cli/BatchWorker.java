package org.uncouple.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.uncouple.Model;
import org.uncouple.Sbml;
import org.uncouple.Settings;
import org.uncouple.Uncouple;
import org.uncouple.UncoupleException;
import org.uncouple.batch.Conversion;
import org.uncouple.batch.Outcome;
import org.uncouple.batch.Status;
import org.uncouple.batch.WorkerLoop;
import org.uncouple.repository.ModelFile;

/** The process that reduces a batch's models. Its arguments are flags of {@code reduce}. */
final class BatchWorker {
  private final ReduceCommand command;
  private final Settings settings;

  private BatchWorker(String[] flags) {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.add("MODEL");
    command = (ReduceCommand) Parser.parse("reduce", arguments, System.err);
    settings = command.filterOptions.settings(new Terminal(System.err, System.err, false));
  }

  public static void main(String[] flags) throws IOException {
    // Standard output is the connection, and some libraries print to it.
    System.setOut(System.err);
    // If the batch is killed, a model that hangs must not keep this process alive.
    var unused =
        ProcessHandle.current()
            .parent()
            .map(batch -> batch.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
    BatchWorker worker = new BatchWorker(flags);
    WorkerLoop.serve(System.in, new FileOutputStream(FileDescriptor.out), worker::reduce);
  }

  private Conversion reduce(ModelFile file) {
    try {
      ModelOptions options = command.modelOptions;
      Model model = options.split(Uncouple.load(file, options.importOptions()));
      if (!model.hasEnvironment()) {
        String reason = "It marks no environment. Name one with --env or --keep, or use --auto.";
        return new Conversion(Outcome.refused(Status.NO_ENVIRONMENT, file.name(), reason));
      }
      Sbml reduced = command.reduce(model, settings);
      List<String> environment = new ArrayList<>(model.environment());
      model.fluctuations().forEach(fluctuation -> environment.add(fluctuation.parameter()));
      List<String> warnings = new ArrayList<>(model.warnings());
      warnings.addAll(reduced.warnings());
      return new Conversion(Outcome.reduced(environment, warnings), reduced.toBytes());
    } catch (UncoupleException e) {
      Status status =
          switch (e.status()) {
            case INVALID -> Status.INVALID;
            case UNSUPPORTED -> Status.UNSUPPORTED;
            case NO_ENVIRONMENT -> Status.NO_ENVIRONMENT;
            case CANCELLED -> throw e;
          };
      return new Conversion(Outcome.refused(status, file.name(), Objects.toString(e.getMessage())));
    }
  }
}
