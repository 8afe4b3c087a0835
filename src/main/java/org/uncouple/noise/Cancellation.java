package org.uncouple.noise;

import java.util.concurrent.CancellationException;

/** Lets an interrupt stop set-up work. */
final class Cancellation {
  private Cancellation() {}

  static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
