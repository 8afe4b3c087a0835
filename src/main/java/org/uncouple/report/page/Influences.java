package org.uncouple.report.page;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;
import org.uncouple.network.Network;
import org.uncouple.network.Quantity;
import org.uncouple.network.Reaction;
import org.uncouple.reduction.Reduction;

/** Which species and fluctuating parameters act on which, and how near each is to the split. */
final class Influences {
  private static final int UNCONNECTED = Integer.MAX_VALUE;

  private final Reduction reduction;
  private final List<SortedSet<Integer>> effects = new ArrayList<>();
  private final List<SortedSet<Integer>> causes = new ArrayList<>();
  private final int[] distance;

  Influences(Reduction reduction) {
    this.reduction = reduction;
    Network network = reduction.network();
    for (int slot = 0; slot < network.size(); slot++) {
      effects.add(new TreeSet<>());
      causes.add(new TreeSet<>());
    }
    for (Reaction reaction : network.reactions()) {
      for (Change change : reaction.changes()) {
        link(reaction.hazard(), change.species());
        linkSharedBirth(reaction, change);
      }
    }
    for (int slot = 0; slot < network.size(); slot++) {
      Quantity quantity = network.quantity(slot);
      Expr formula = quantity.rule() != null ? quantity.rule() : quantity.rate();
      if (formula != null) {
        link(formula, slot);
      }
    }
    distance = new int[network.size()];
    Arrays.fill(distance, UNCONNECTED);
    spread(true, causes);
    spread(false, effects);
  }

  /** The slots that this one acts on, ascending. */
  SortedSet<Integer> effects(int slot) {
    return effects.get(slot);
  }

  boolean isEnvironmental(int slot) {
    return reduction.isEnvironmental(slot) || reduction.isUnknown(slot);
  }

  /** The environment or the target: nearest to the other first, and else in the model's order. */
  List<Integer> side(boolean environment) {
    List<Integer> slots = new ArrayList<>();
    for (int slot = 0; slot < distance.length; slot++) {
      if (isNode(slot) && isEnvironmental(slot) == environment) {
        slots.add(slot);
      }
    }
    slots.sort(
        Comparator.<Integer>comparingInt(slot -> distance[slot]).thenComparing(this::isAlone));
    return slots;
  }

  /** The links on the shortest chain between this slot and the other side. */
  int distance(int slot) {
    return distance[slot];
  }

  private boolean isAlone(int slot) {
    return effects.get(slot).isEmpty() && causes.get(slot).isEmpty();
  }

  private boolean isNode(int slot) {
    return reduction.network().quantity(slot).species() || reduction.isUnknown(slot);
  }

  private void link(Expr formula, int to) {
    for (int from : formula.variables()) {
      link(from, to);
    }
  }

  private void link(int from, int to) {
    if (from != to && isNode(from) && isNode(to)) {
      effects.get(from).add(to);
      causes.get(to).add(from);
    }
  }

  /** A reaction that reads no species still couples the two sides if it changes both. */
  private void linkSharedBirth(Reaction reaction, Change change) {
    if (reaction.hazard().variables().length == 0 && !isEnvironmental(change.species())) {
      for (Change other : reaction.changes()) {
        if (isEnvironmental(other.species())) {
          link(other.species(), change.species());
        }
      }
    }
  }

  /** A search by breadth into one side, from all of the other. */
  private void spread(boolean environment, List<SortedSet<Integer>> links) {
    Deque<Integer> queue = new ArrayDeque<>();
    for (int slot = 0; slot < distance.length; slot++) {
      if (isEnvironmental(slot) != environment) {
        queue.add(slot);
      }
    }
    while (!queue.isEmpty()) {
      int slot = queue.remove();
      for (int next : links.get(slot)) {
        if (isEnvironmental(next) == environment && distance[next] == UNCONNECTED) {
          distance[next] = isEnvironmental(slot) == environment ? distance[slot] + 1 : 1;
          queue.add(next);
        }
      }
    }
  }
}
