package org.uncouple.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Turns Ctrl-C or a kill signal into a cancellation, so that writing can tidy up behind it. */
final class OrderlyStop {
  private static final int PATIENCE_SECONDS = 5;

  private OrderlyStop() {}

  static <T> T around(Supplier<T> work) {
    Thread worker = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    Thread hook = new Thread(() -> cancel(worker, finished), "uncouple-stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.get();
    } finally {
      finished.countDown();
      remove(hook);
    }
  }

  private static void cancel(Thread worker, CountDownLatch finished) {
    worker.interrupt();
    try {
      if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("warning: Stopped while writing. The next run there tidies up.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void remove(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      // The hook has run, and the JVM is about to end.
    }
  }
}
