package org.uncouple.batch;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command line of a second JVM like this one. */
public final class WorkerCommand {
  /** Ample for the largest curated model of BioModels. */
  private static final long BYTES_PER_WORKER = 768L << 20;

  private WorkerCommand() {}

  /** One for each core, as far as the memory of this machine or its container allows. */
  public static int usualCount() {
    int cores = Runtime.getRuntime().availableProcessors();
    return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        ? (int) Math.max(1, Math.min(cores, system.getTotalMemorySize() / BYTES_PER_WORKER))
        : cores;
  }

  /** Runs a class of this JVM's class path, with the same limit on its heap. */
  public static List<String> of(Class<?> main, List<String> arguments) {
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home", ""), "bin", "java").toString());
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    // Standard output carries the results, so the JVM must keep its own messages off it.
    command.add("-XX:+DisplayVMOutputToStderr");
    command.add("-Xlog:disable");
    command.add("-Xmx" + heap + "m");
    command.add("-Xms" + Math.min(heap, 128) + "m");
    if (!collectorIsChosen()) {
      // It grows the heap only when a model needs that, and uses one core.
      command.add("-XX:+UseSerialGC");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path", ""), main.getName()));
    command.addAll(arguments);
    return command;
  }

  /** A JVM that is given two collectors does not start. */
  private static boolean collectorIsChosen() {
    return Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .map(System::getenv)
        .anyMatch(options -> options != null && options.matches("(?s).*-XX:\\+Use\\w+GC.*"));
  }
}
