package org.uncouple.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.uncouple.UncoupleException;
import org.uncouple.repository.RepositoryException;

/** Messages and statuses for the commands that handle files without loading a model. */
final class FileFailures {
  private FileFailures() {}

  static UncoupleException unwritable(Path place, IOException cause) {
    return new UncoupleException(
        UncoupleException.Status.INVALID,
        place
            + ": cannot be written: "
            + RepositoryException.describe(cause)
            + ". Choose another place.",
        cause);
  }

  /** Gives the repository's refusals their exit status. */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (RepositoryException e) {
      throw new UncoupleException(
          UncoupleException.Status.INVALID, Objects.toString(e.getMessage()), e);
    }
  }
}
