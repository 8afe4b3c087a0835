package org.uncouple.host.copasi;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How to start Java, and this copy of uncouple, from any folder and with any PATH. */
final class ThisProgram {
  private ThisProgram() {}

  static boolean onWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  /** The running Java. On Windows it is the variant that opens no console window. */
  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", onWindows() ? "javaw.exe" : "java")
        .toString();
  }

  /** A desktop program seldom has the shell's PATH or JAVA_HOME, so this avoids the launcher. */
  static List<String> command() {
    String classPath =
        Pattern.compile(File.pathSeparator, Pattern.LITERAL)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    return List.of(java(), "-cp", classPath, "org.uncouple.cli.Main");
  }
}
