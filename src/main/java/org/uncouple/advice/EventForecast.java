package org.uncouple.advice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.uncouple.network.Algebra;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;
import org.uncouple.network.Network;
import org.uncouple.network.Quantity;
import org.uncouple.network.Reaction;

/** About how many reactions one path fires, by the rate equations. */
public final class EventForecast {
  /** The solver takes the scale of a slot from its initial value. */
  private static final double COUNT_AT_FIRST = 1e6;

  private EventForecast() {}

  /**
   * The firings of the chosen reactions. Empty if the equations cannot be followed, or if counts
   * trigger an event, which they would see too late.
   *
   * @param network with constants folded
   */
  public static OptionalDouble of(Network network, Predicate<Reaction> counted, double horizon) {
    BitSet varying = network.varying();
    if (network.events().stream().anyMatch(event -> event.trigger().readsAny(varying::get))) {
      return OptionalDouble.empty();
    }
    List<Expr> hazards = hazards(network);
    Expr pace =
        Algebra.sum(
            IntStream.range(0, hazards.size())
                .filter(j -> counted.test(network.reactions().get(j)))
                .mapToObj(hazards::get)
                .toList());
    // The solver integrates the count itself: samples would miss a burst between two of them.
    List<Quantity> quantities = new ArrayList<>(network.quantities());
    quantities.add(new Quantity("", "", false, Expr.constant(COUNT_AT_FIRST), null, pace));
    Network counting = network.withQuantities(quantities);
    MeanField field = new MeanField(counting, rates(counting, hazards), horizon);
    MeanField.Sample last = field.samples().get(field.samples().size() - 1);
    double events =
        last.state()[network.size()]
            - COUNT_AT_FIRST
            + pace.evaluate(last.state(), last.time()) * (horizon - last.time());
    return field.isReliable() && Double.isFinite(events)
        ? OptionalDouble.of(events)
        : OptionalDouble.empty();
  }

  /** Never negative, and 0 for a reaction that changes nothing. */
  static List<Expr> hazards(Network network) {
    return network.reactions().stream()
        .map(r -> r.changes().isEmpty() ? Expr.ZERO : Algebra.atLeast(0, r.guardedHazard()))
        .toList();
  }

  /** The derivative of each slot that moves. */
  static SortedMap<Integer, Expr> rates(Network network, List<Expr> hazards) {
    SortedMap<Integer, List<Expr>> flows = new TreeMap<>();
    for (int j = 0; j < hazards.size(); j++) {
      for (Change change : network.reactions().get(j).changes()) {
        List<Expr> terms = flows.computeIfAbsent(change.species(), unused -> new ArrayList<>());
        terms.add(Algebra.scaled(change.amount(), hazards.get(j)));
      }
    }
    SortedMap<Integer, Expr> rates = new TreeMap<>();
    for (int slot = 0; slot < network.size(); slot++) {
      Expr rule = network.quantity(slot).rate();
      if (rule != null) {
        rates.put(slot, rule);
      }
    }
    flows.forEach((slot, terms) -> rates.put(slot, Algebra.sum(terms)));
    return rates;
  }
}
