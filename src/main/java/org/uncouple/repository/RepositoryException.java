package org.uncouple.repository;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A model's bytes could not be had. The message names the source, the cause and a way out. */
public final class RepositoryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RepositoryException(String message) {
    super(message);
  }

  RepositoryException(String message, Throwable cause) {
    super(message, cause);
  }

  static RepositoryException unreadable(String name, IOException cause) {
    String problem =
        cause instanceof NoSuchFileException
            ? "no such file. Name an SBML file, an archive or a BioModels id."
            : "cannot be read: " + describe(cause) + ".";
    return new RepositoryException(name + ": " + problem, cause);
  }

  static RepositoryException damaged(String name, Exception cause) {
    return new RepositoryException(
        name
            + ": the archive is damaged or cut short ("
            + describe(cause)
            + "). Copy or download it again.",
        cause);
  }

  /** The cause in words: many I/O exceptions carry only a path, or no message at all. */
  public static String describe(Exception cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException obstacle) {
      return obstacle.getFile() + " is in the way";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    if (cause instanceof EOFException) {
      return "the data end too soon";
    }
    return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
  }
}
