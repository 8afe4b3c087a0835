package org.uncouple.cli;

import java.nio.charset.StandardCharsets;
import org.uncouple.Inspection;
import org.uncouple.Model;
import org.uncouple.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code uncouple inspect}. */
@Command(
    description =
        "Shows the counts that would be simulated, the role of each species and reaction, the"
            + " filter, the share of events removed, and suggested environments.")
final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = ModelOptions.MODEL)
  String source = "";

  @Option(names = "--json", order = 10, description = "Print JSON instead of tables.")
  boolean json;

  @Mixin ModelOptions modelOptions = new ModelOptions();
  @Mixin FilterOptions filterOptions = new FilterOptions();

  @Override
  void run(Terminal terminal) {
    Settings settings = filterOptions.settings(terminal);
    Model model = modelOptions.load(source, terminal);
    Inspection inspection =
        filterOptions.time == null ? model.inspectUntimed(settings) : model.inspect(settings);
    if (json) {
      terminal.print(inspection.toJson().getBytes(StandardCharsets.UTF_8));
    } else {
      terminal.print(InspectionText.of(model, inspection, filterOptions.time != null));
    }
    terminal.warn(inspection.warnings());
  }
}
