package org.uncouple.host.copasi;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  static List<String> command(List<String> laterArguments) {
    String classPath =
        Pattern.compile(File.pathSeparator, Pattern.LITERAL)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    if (System.getProperty("os.name").equals("Linux")
        && !US_ASCII.newEncoder().canEncode(java() + classPath + laterArguments)) {
      // Java on Linux finds a path with an accent only in a locale that can spell it.
      Stream.of("LC_ALL", "LC_CTYPE", "LANG")
          .map(name -> System.getenv().getOrDefault(name, ""))
          .filter(locale -> !locale.isEmpty())
          .findFirst()
          .ifPresent(locale -> command.addAll(List.of("/usr/bin/env", "LC_ALL=" + locale)));
    }
    command.addAll(List.of(java(), "-cp", classPath, "org.uncouple.cli.Main"));
    return command;
  }
}
