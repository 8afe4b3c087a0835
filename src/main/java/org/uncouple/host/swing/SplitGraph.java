package org.uncouple.host.swing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.uncouple.Model;

/**
 * The split, laid out in columns: the rest of the environment, the part of it that touches the
 * target, the part of the target that it touches, and the rest of the target. A long column ends in
 * a count, so a model of any size gives a picture that can be read.
 *
 * @param columns from left to right, none of them empty
 */
record SplitGraph(List<List<Node>> columns, List<Arrow> arrows) {
  static final SplitGraph EMPTY = new SplitGraph(List.of(), List.of());
  static final int MOST_ROWS = 12;

  /** A species, a fluctuating parameter, or with an empty id, the count of those left out. */
  record Node(String id, String text, boolean environmental) {}

  /** A rate that changes {@code to} depends on {@code from}, or one reaction changes both sides. */
  record Arrow(Node from, Node to) {
    boolean crosses() {
      return from.environmental() != to.environmental();
    }
  }

  static SplitGraph of(Model model) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (var fluctuation : model.fluctuations()) {
      nodes.put(
          fluctuation.parameter(),
          new Node(fluctuation.parameter(), "~ " + fluctuation.parameter(), true));
    }
    model.species().forEach(s -> nodes.put(s.id(), new Node(s.id(), s.name(), s.environmental())));
    Set<Arrow> arrows = new LinkedHashSet<>();
    for (Model.Reaction reaction : model.reactions()) {
      List<Node> changed = reaction.changes().keySet().stream().map(nodes::get).toList();
      for (Node to : changed) {
        reaction.reads().stream().map(nodes::get).forEach(from -> arrows.add(new Arrow(from, to)));
        changed.stream()
            .filter(from -> from.environmental() && !to.environmental())
            .forEach(from -> arrows.add(new Arrow(from, to)));
      }
    }
    arrows.removeIf(arrow -> arrow.from() == null || arrow.from().equals(arrow.to()));
    List<List<Node>> columns = columns(List.copyOf(nodes.values()), arrows);
    Set<Node> shown = new HashSet<>();
    columns.forEach(shown::addAll);
    arrows.removeIf(arrow -> !shown.contains(arrow.from()) || !shown.contains(arrow.to()));
    return new SplitGraph(columns, List.copyOf(arrows));
  }

  private static List<List<Node>> columns(List<Node> nodes, Set<Arrow> arrows) {
    Set<Node> border = new HashSet<>();
    arrows.stream().filter(Arrow::crosses).forEach(a -> border.addAll(List.of(a.from(), a.to())));
    List<Node> nearestFirst = outwardsFrom(border, nodes, arrows);
    List<List<Node>> columns = new ArrayList<>();
    for (int column = 0; column < 4; column++) {
      boolean environmental = column < 2;
      boolean inner = column == 1 || column == 2;
      List<Node> all =
          nearestFirst.stream()
              .filter(n -> n.environmental() == environmental && border.contains(n) == inner)
              .toList();
      if (all.size() > MOST_ROWS) {
        List<Node> first = new ArrayList<>(nodes);
        first.retainAll(Set.copyOf(all.subList(0, MOST_ROWS - 1)));
        first.add(new Node("", "and " + (all.size() - first.size()) + " more", environmental));
        columns.add(first);
      } else if (!all.isEmpty()) {
        columns.add(nodes.stream().filter(all::contains).toList());
      }
    }
    return columns;
  }

  /** Breadth first, so that a column that is cut short keeps what is nearest the other side. */
  private static List<Node> outwardsFrom(Set<Node> border, List<Node> nodes, Set<Arrow> arrows) {
    Map<Node, List<Node>> neighbours = new HashMap<>();
    for (Arrow arrow : arrows) {
      neighbours.computeIfAbsent(arrow.from(), node -> new ArrayList<>()).add(arrow.to());
      neighbours.computeIfAbsent(arrow.to(), node -> new ArrayList<>()).add(arrow.from());
    }
    List<Node> order = new ArrayList<>(nodes.stream().filter(border::contains).toList());
    Set<Node> seen = new HashSet<>(border);
    for (int i = 0; i < order.size(); i++) {
      neighbours.getOrDefault(order.get(i), List.of()).stream()
          .filter(seen::add)
          .forEach(order::add);
    }
    nodes.stream().filter(seen::add).forEach(order::add);
    return order;
  }
}
