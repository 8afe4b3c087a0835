package org.uncouple.report;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A hidden folder in which output is prepared, on the file system of its destination. Its process
 * holds a lock in it, by which others tell it from one that a killed process left behind.
 */
final class Staging implements Closeable {
  private static final String PREFIX = ".uncouple-staging-";
  private static final String LOCK = "lock";
  private static final String OWNED = "owned";
  private static final Duration STALE_WITHOUT_LOCK = Duration.ofDays(1);

  /** Closing any channel to a file drops this process's lock on it, so its own are never opened. */
  private static final Set<String> OURS = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  Staging(Path parent) throws IOException {
    String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong());
    OURS.add(name);
    path = Files.createDirectory(parent.resolve(name));
    lock = FileChannel.open(path.resolve(LOCK), CREATE_NEW, WRITE);
    if (tryLock(lock)) {
      Files.createFile(path.resolve(OWNED));
    }
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  boolean isAt(Path other) {
    return path.getFileName().equals(other.getFileName());
  }

  /** Every staging folder directly in this one. */
  static List<Path> in(Path parent) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path entry : entries(parent)) {
      if (entry.getFileName().toString().startsWith(PREFIX)
          && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        found.add(entry);
      }
    }
    return found;
  }

  /** Whether the process that made this staging folder has ended. In doubt, it has not. */
  static boolean isAbandoned(Path staging) {
    if (OURS.contains(staging.getFileName().toString())) {
      return false;
    }
    try {
      if (!Files.exists(staging.resolve(OWNED))) {
        Instant changed = Files.getLastModifiedTime(staging).toInstant();
        return changed.plus(STALE_WITHOUT_LOCK).isBefore(Instant.now());
      }
      synchronized (OURS) {
        try (FileChannel channel = FileChannel.open(staging.resolve(LOCK), WRITE)) {
          return tryLock(channel);
        }
      }
    } catch (IOException goneOrNotOurs) {
      return false;
    }
  }

  /** The entries of a folder: none if it is not there. */
  static List<Path> entries(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (NoSuchFileException absent) {
      return List.of();
    }
    return entries;
  }

  static void delete(Path tree) throws IOException {
    if (Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : entries(tree)) {
        delete(entry);
      }
    }
    Files.deleteIfExists(tree);
  }

  /** Leaves the folder on disk, as a killed process would. */
  void abandon() throws IOException {
    lock.close();
    OURS.remove(path.getFileName().toString());
  }

  @Override
  public void close() throws IOException {
    // Without the mark, nobody takes the folder for abandoned while it is being deleted.
    Files.deleteIfExists(path.resolve(OWNED));
    abandon();
    delete(path);
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException fileSystemWithoutLocks) {
      return false;
    }
  }
}
