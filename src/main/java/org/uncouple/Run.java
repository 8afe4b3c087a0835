package org.uncouple;

import org.uncouple.network.Refusal;

/** One ensemble, set up and ready for any range of its paths. */
final class Run {
  private Run() {}

  static Simulation simulate(Model model, Settings settings) {
    throw Refusal.unsupported("This build has no simulator.");
  }
}
