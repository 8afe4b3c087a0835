package org.uncouple.simulation;

import java.util.List;
import org.uncouple.network.Change;

/** One way for a reaction to fire: what it changes, and whom that concerns. For one thread. */
final class Firing {
  final int reaction;
  final int[] slots;
  final double[] amounts;

  /** The sources to update afterwards. */
  Source[] sources = {};

  /** The other clocks that it concerns. */
  Clock[] others = {};

  /** Whether there is any of either. */
  boolean concernsClocks;

  /** Whether a hazard of the direct method reads one of the slots. */
  boolean movesHazards;

  long count;

  Firing(int reaction, List<Change> changes) {
    this.reaction = reaction;
    slots = changes.stream().mapToInt(Change::species).toArray();
    amounts = changes.stream().mapToDouble(Change::amount).toArray();
  }

  void apply(double[] state) {
    for (int i = 0; i < slots.length; i++) {
      state[slots[i]] += amounts[i];
    }
  }
}
