package org.uncouple;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Why a call was not carried out. The message is meant for the user: a line or two with the file,
 * the element, the cause and a way out. Any other exception from this library is a fault in it.
 */
@API(status = STABLE, since = "1.0")
public final class UncoupleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kind of failure. */
  public enum Status {
    /** A wrong call, an unreadable input, or an output that cannot be written. */
    INVALID(2),
    /** A valid input that cannot be treated faithfully. */
    UNSUPPORTED(3),
    /** An environment was to be suggested, and the model has none. */
    NO_ENVIRONMENT(3),
    /** The calling thread was interrupted. Its interrupt flag is still set. */
    CANCELLED(130);

    private final int exitCode;

    Status(int exitCode) {
      this.exitCode = exitCode;
    }

    /** What the command line exits with. */
    public int exitCode() {
      return exitCode;
    }
  }

  private final Status status;

  @API(status = INTERNAL)
  public UncoupleException(Status status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  @API(status = INTERNAL)
  public static UncoupleException invalid(String message) {
    return new UncoupleException(Status.INVALID, message, null);
  }

  @API(status = INTERNAL)
  public static UncoupleException unsupported(String message) {
    return new UncoupleException(Status.UNSUPPORTED, message, null);
  }

  public Status status() {
    return status;
  }
}
