package org.uncouple.cli;

import java.nio.file.Path;
import org.uncouple.Model;
import org.uncouple.Sbml;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code uncouple annotate}. */
@Command(description = "Marks the environment in the SBML, and changes nothing else.")
final class AnnotateCommand extends Subcommand {
  /** The description of {@code -o}. */
  static final String OUTPUT = "The file to write: .xml, .xml.gz, .omex, or - for standard output.";

  @Parameters(paramLabel = "MODEL", description = ModelOptions.MODEL)
  String source = "";

  @Option(
      names = {"-o", "--output"},
      order = 10,
      required = true,
      paramLabel = "FILE",
      description = OUTPUT)
  Path output = Path.of("");

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Override
  void run(Terminal terminal) {
    Model model = modelOptions.load(source, terminal);
    String marked =
        model.hasEnvironment()
            ? "with the environment " + SimulationSummary.environment(model)
            : "with no environment";
    write(model.annotate(), output, marked, terminal);
  }

  /** Writes to a file and says so, or to standard output and says nothing there. */
  static void write(Sbml sbml, Path output, String description, Terminal terminal) {
    if (output.toString().equals("-")) {
      terminal.print(sbml.toBytes());
    } else {
      sbml.write(output);
      terminal.say("Wrote " + output + ", " + description + ".");
    }
    terminal.warn(sbml.warnings());
  }
}
