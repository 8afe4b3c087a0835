package org.uncouple;

import java.util.List;
import java.util.OptionalDouble;

/** Suggested environments as the public API shows them. */
final class Suggestions {
  Suggestions(Model model, OptionalDouble time) {}

  List<Suggestion> ranked() {
    return List.of();
  }

  Suggestion ofOwnSplit() {
    return new Suggestion(List.of(), OptionalDouble.empty(), "");
  }

  String whyNone() {
    return "This build suggests no environments.";
  }
}
