package org.uncouple;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * Hears how a long call is going. It may be called on any thread, and should return quickly. To
 * cancel the call, interrupt the thread that made it.
 */
@API(status = STABLE, since = "1.0")
@FunctionalInterface
public interface ProgressListener {
  /** Ignores everything. */
  ProgressListener NONE = (task, done, total) -> {};

  /**
   * Reports on the task in hand.
   *
   * @param task a few words for the user, such as "Simulating"
   * @param done the paths, bytes or other units finished so far
   * @param total the units in all, or -1 where that is not known
   */
  void progress(String task, long done, long total);
}
