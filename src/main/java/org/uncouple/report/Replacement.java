package org.uncouple.report;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Exchanges a set of files in a folder that may hold others, which rules out one atomic rename.
 *
 * <p>All old files leave before any new one comes, and run.json leaves first and comes last. So the
 * folder never mixes two runs, and is complete whenever it has a run.json. A process killed among
 * these few renames leaves both sets in its staging folder, and {@link #recover} brings back the
 * old one.
 */
final class Replacement {
  /** In a staging folder: the files that are to come. */
  static final String NEW = "new";

  /** The files that have left. While this exists, its owner is exchanging files. */
  private static final String OLD = "old";

  /** The names of the new files, put here once all old ones have left. */
  private static final String ARRIVING = "arriving";

  private static final int MOST_WAITS = 500;
  private static final Comparator<String> RECORD_LAST =
      Comparator.comparing(ResultFolder.RECORD::equals);

  private Replacement() {}

  /** Waits until no other process is exchanging files in the folder, and keeps others waiting. */
  static void claim(Path folder, Staging staging) throws IOException {
    for (int attempt = 0; attempt < MOST_WAITS; attempt++) {
      recover(folder);
      Files.createDirectory(staging.resolve(OLD));
      if (Staging.in(folder).stream()
          .noneMatch(other -> !staging.isAt(other) && Files.exists(other.resolve(OLD)))) {
        return;
      }
      Files.delete(staging.resolve(OLD));
      try {
        Thread.sleep(ThreadLocalRandom.current().nextInt(5, 50));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }
    throw new FileSystemException(folder.toString(), null, "another run is writing there");
  }

  /** After {@link #claim}: moves these files out, and everything under {@link #NEW} in. */
  static void exchange(Path folder, Staging staging, Collection<String> leaving)
      throws IOException {
    List<String> coming = names(staging.resolve(NEW));
    List<String> going = new ArrayList<>(leaving);
    going.sort(RECORD_LAST.reversed());
    Path list = Files.write(staging.resolve(ARRIVING + ".part"), coming);
    move(going, folder, staging.resolve(OLD));
    Files.move(list, staging.resolve(ARRIVING), ATOMIC_MOVE);
    move(coming, staging.resolve(NEW), folder);
    Files.move(staging.resolve(OLD), staging.resolve("replaced"), ATOMIC_MOVE);
  }

  /** Undoes and deletes what killed processes left in this folder, unless it is another user's. */
  static void recover(Path folder) throws IOException {
    for (Path staging : Staging.in(folder)) {
      if (Files.isWritable(staging) && Staging.isAbandoned(staging)) {
        undo(folder, staging);
        Staging.delete(staging);
      }
    }
  }

  /** Brings back the old files, if an exchange was begun and its run.json has not come. */
  static void undo(Path folder, Path staging) throws IOException {
    Path old = staging.resolve(OLD);
    Path arriving = staging.resolve(ARRIVING);
    if (!Files.exists(old) || !Files.exists(staging.resolve(NEW).resolve(ResultFolder.RECORD))) {
      return;
    }
    if (Files.exists(arriving)) {
      List<String> arrived = names(folder);
      arrived.retainAll(Files.readAllLines(arriving));
      arrived.removeAll(names(staging.resolve(NEW)));
      move(arrived, folder, staging.resolve(NEW));
      Files.delete(arriving);
    }
    List<String> returning = names(old);
    returning.removeIf(name -> Files.exists(folder.resolve(name), NOFOLLOW_LINKS));
    move(returning, old, folder);
  }

  private static List<String> names(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    Staging.entries(folder).forEach(entry -> names.add(entry.getFileName().toString()));
    names.sort(RECORD_LAST);
    return names;
  }

  private static void move(List<String> names, Path from, Path to) throws IOException {
    for (String name : names) {
      Files.move(from.resolve(name), to.resolve(name), ATOMIC_MOVE);
    }
  }
}
