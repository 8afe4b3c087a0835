package org.uncouple.noise;

/** One way to a figure is closed. The caller takes another, or tells the user why there is none. */
final class Unobtainable extends Exception {
  private static final long serialVersionUID = 1L;

  private final String reason;

  /** The reason is a clause about the environment, such as "it is not linear". */
  Unobtainable(String reason) {
    super(reason);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
