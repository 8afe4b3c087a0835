package org.uncouple.simulation;

/** A part of a path that acts at times of its own choosing, and reacts when a slot changes. */
abstract class Clock {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** When it next acts. */
  double due = NEVER;

  /** Its place in the order in which clocks catch up with a change. */
  int rank;

  /** The slots whose changes concern it. */
  abstract int[] inputs();

  /** Forgets the last path. {@link #update} at time 0 follows. */
  abstract void start();

  /** Catches up, because it is due or an input has changed, and sets {@link #due} again. */
  abstract void update(double time);
}
