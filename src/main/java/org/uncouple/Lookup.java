package org.uncouple;

import java.util.Collection;
import java.util.List;

/** From the ids and names that a user gives to the slots of a network. */
final class Lookup {
  private Lookup() {}

  static List<Integer> species(Source source, Collection<String> words) {
    return words.stream().map(word -> source.network().find(word).orElseThrow()).toList();
  }

  static List<org.uncouple.reduction.Fluctuation> fluctuations(
      Source source, Collection<Fluctuation> fluctuations) {
    return List.of();
  }
}
