package org.uncouple.simulation;

/** The current hazards of the laws that stay constant between changes of state. For one thread. */
interface Hazards {
  /** Computes them all, and returns their sum. It is not finite if one is out of range. */
  double refresh();

  /** Notes that a slot has changed. {@link #catchUp} must follow. */
  void touch(int slot);

  /** As {@link #touch}, for each of the slots. */
  void touchAll(int[] slots);

  /** Returns the new sum. */
  double catchUp();

  /** Fires laws, each in proportion to its hazard, until the driver has had enough. */
  void fire(Kernel.Driver driver);

  double get(int position);

  /** Sets a hazard to 0, and returns the new sum. */
  double clear(int position);
}
