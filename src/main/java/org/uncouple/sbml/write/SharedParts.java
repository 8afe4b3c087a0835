package org.uncouple.sbml.write;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.uncouple.network.Expr;

/** Finds the parts to name so that formulas, written out, grow with their nodes and not faster. */
final class SharedParts {
  private SharedParts() {}

  /**
   * The operations that are used more than once, each after those that it contains.
   *
   * @param least the fewest symbols and operators that a part must have to be worth a name
   */
  static List<Expr> of(List<Expr> formulas, int least) {
    List<Expr> nodes = Expr.nodes(formulas);
    IdentityHashMap<Expr, Integer> uses = new IdentityHashMap<>();
    formulas.forEach(formula -> uses.merge(formula, 1, Integer::sum));
    nodes.forEach(node -> node.args().forEach(arg -> uses.merge(arg, 1, Integer::sum)));
    IdentityHashMap<Expr, Long> sizes = new IdentityHashMap<>();
    List<Expr> parts = new ArrayList<>();
    for (Expr node : nodes) {
      long size = 1;
      for (Expr arg : node.args()) {
        size += sizes.getOrDefault(arg, 1L);
      }
      if (size > 1 && size >= least && uses.getOrDefault(node, 0) > 1) {
        parts.add(node);
      } else if (size > 1) {
        sizes.put(node, size);
      }
    }
    return parts;
  }

  /** Whether a formula, written out in full, has more than this many symbols and operators. */
  static boolean exceeds(Expr formula, int size) {
    return remaining(formula, size) < 0;
  }

  private static int remaining(Expr formula, int budget) {
    int left = budget - 1;
    for (int i = 0; i < formula.args().size() && left >= 0; i++) {
      left = remaining(formula.arg(i), left);
    }
    return left;
  }
}
