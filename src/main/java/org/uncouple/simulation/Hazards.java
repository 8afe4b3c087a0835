package org.uncouple.simulation;

/** The current hazards of the laws that stay constant between changes of state. For one thread. */
interface Hazards {
  /** Computes them all. */
  void refresh();

  /** Notes that a slot has changed. {@link #catchUp} must follow. */
  void touch(int slot);

  void catchUp();

  /** Their sum. It is not finite if one of them is out of range. */
  double total();

  /** Fires the law on whose share of the total the pick falls. Returns its position, or -1. */
  int fire(double pick);

  double get(int position);

  void clear(int position);
}
