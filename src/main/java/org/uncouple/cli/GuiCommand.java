package org.uncouple.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.uncouple.host.swing.UncoupleWindow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code uncouple gui}. */
@Command(description = "Opens the window.")
final class GuiCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", arity = "0..1", description = ModelOptions.MODEL)
  @Nullable String source;

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--copasi-ui",
      order = 310,
      paramLabel = "PROGRAM",
      description =
          "The CopasiUI that takes results back. MODEL is then its temporary file, which is read"
              + " at once.")
  @Nullable Path copasiUi;

  @Override
  void run(Terminal terminal) {
    modelOptions.checkSplit();
    new UncoupleWindow(modelOptions.copasi, copasiUi, debug ? terminal::error : trace -> {})
        .showAndWait(source, modelOptions.importOptions(), modelOptions::split);
  }
}
