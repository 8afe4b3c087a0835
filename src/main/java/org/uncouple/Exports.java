package org.uncouple;

import org.uncouple.network.Refusal;

/** The SBML forms of a model. */
final class Exports {
  private Exports() {}

  static Sbml annotated(Model model) {
    throw Refusal.unsupported("This build has no SBML writer.");
  }

  static Sbml results(Result result) {
    throw Refusal.unsupported("This build has no SBML writer.");
  }

  static Sbml reduced(Model model) {
    throw Refusal.unsupported("This build has no SBML writer.");
  }

  static Sbml portable(Model model, Settings settings) {
    throw Refusal.unsupported("This build has no SBML writer.");
  }
}
