package org.uncouple.host.copasi;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.uncouple.UncoupleException;

/** COPASI's desktop program, which takes a model back through its command line. */
@API(status = API.Status.INTERNAL)
public final class CopasiUi {
  private final Path executable;

  private CopasiUi(Path executable) {
    this.executable = executable;
  }

  /** The program at a known place. */
  public static CopasiUi at(Path executable) {
    return new CopasiUi(executable.toAbsolutePath());
  }

  /** Looks in COPASI's folder, on the PATH and in the usual place on macOS. */
  public static Optional<CopasiUi> find(@Nullable Path copasiFolder) {
    List<File> folders = new ArrayList<>();
    Copasi.home(copasiFolder)
        .ifPresent(home -> folders.addAll(List.of(home.toFile(), home.resolve("bin").toFile())));
    for (String entry : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      folders.add(new File(entry));
    }
    folders.add(new File("/Applications/COPASI/CopasiUI.app/Contents/MacOS"));
    String name = ThisProgram.onWindows() ? "CopasiUI.exe" : "CopasiUI";
    return folders.stream()
        .map(folder -> new File(folder, name))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .map(file -> at(file.toPath()));
  }

  /**
   * Opens a new COPASI window on an SBML model. The temporary file stays, because COPASI may read
   * it after this program has ended.
   */
  public void open(String fileName, byte[] sbml) {
    try {
      Path file = Files.write(Files.createTempDirectory("uncouple-").resolve(fileName), sbml);
      new ProcessBuilder(executable.toString(), "-i", file.toString())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw UncoupleException.invalid(
          "COPASI did not start: "
              + e.getMessage()
              + ". Save the model, and use File > Import SBML in COPASI.");
    }
  }
}
