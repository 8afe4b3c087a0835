package org.uncouple;

import java.util.List;
import org.uncouple.network.Refusal;

/** Suggested environments as the public API shows them. */
final class Suggestions {
  private Suggestions() {}

  static List<Suggestion> ranked(Model model) {
    return List.of();
  }

  static Suggestion best(Model model) {
    throw Refusal.unsupported("This build suggests no environments.");
  }
}
