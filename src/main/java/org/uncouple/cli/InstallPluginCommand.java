package org.uncouple.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.uncouple.UncoupleException;
import org.uncouple.host.copasi.ToolsMenu;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code uncouple install-plugin}. */
@Command(description = "Adds uncouple to the Tools menu of CopasiUI 4.45 and later.")
final class InstallPluginCommand extends Subcommand {
  @Parameters(paramLabel = "HOST", description = "The program to add it to: copasi.")
  String host = "";

  @Option(names = "--remove", description = "Take it out of the menu again.")
  boolean remove;

  @Option(
      names = "--copasi",
      paramLabel = "DIR",
      description = "Where COPASI's Java bindings are, if you have them. Default: COPASI_HOME.")
  @Nullable Path copasi;

  @Override
  void run(Terminal terminal) {
    if (!host.equalsIgnoreCase("copasi")) {
      throw UncoupleException.invalid(
          "There is no plugin for '" + host + "'. Use: uncouple install-plugin copasi");
    }
    if (remove) {
      List<Path> removed = ToolsMenu.ofUser().remove();
      removed.forEach(file -> terminal.say("Removed " + file + "."));
      if (removed.isEmpty()) {
        terminal.say("uncouple was not in COPASI's Tools menu.");
      }
    } else {
      terminal.say("Wrote " + ToolsMenu.ofUser().install(copasi) + ".");
      terminal.say("Restart COPASI, and uncouple is in its Tools menu.");
    }
  }
}
