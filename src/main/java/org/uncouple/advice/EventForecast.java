package org.uncouple.advice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.uncouple.compile.Block;
import org.uncouple.compile.Formulas;
import org.uncouple.network.Algebra;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;
import org.uncouple.network.Network;
import org.uncouple.network.Reaction;

/** About how many reactions one path fires, by the rate equations. */
public final class EventForecast {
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
    MeanField field = new MeanField(network, rates(network, hazards), horizon);
    Block block = Formulas.block(hazards);
    double[] values = new double[hazards.size()];
    double events = 0;
    for (MeanField.Sample sample : field.samples()) {
      block.evaluate(sample.state(), sample.time(), values);
      for (int j = 0; j < values.length; j++) {
        events += counted.test(network.reactions().get(j)) ? values[j] * sample.length() : 0;
      }
    }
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
