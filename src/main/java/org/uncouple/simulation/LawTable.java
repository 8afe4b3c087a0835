package org.uncouple.simulation;

import java.util.ArrayList;
import java.util.List;
import org.uncouple.compile.Formulas;
import org.uncouple.compile.Table;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;
import org.uncouple.network.Op;

/**
 * The laws of a large network in flat arrays. Mass action, k·x·y, is data rather than code: that
 * needs no jump, and no compiler has to warm up over thousands of reactions.
 */
final class LawTable {
  private static final int COMPILED = -1;

  private final double[] constants;

  /** Two slots for each law; or COMPILED, and the number of its formula. */
  private final int[] factors;

  private final Table formulas;
  private final Law[] laws;
  private final int[][] readers;
  private final int[][] changes;

  /**
   * Lays out the laws.
   *
   * @param readers for each slot, the positions of the laws that it is an input of
   * @param one a slot that always holds 1
   */
  LawTable(List<Law> laws, int[][] readers, int one) {
    this.laws = laws.toArray(Law[]::new);
    this.readers = readers;
    constants = new double[laws.size()];
    factors = new int[2 * laws.size()];
    changes = new int[laws.size()][];
    List<Expr> compiled = new ArrayList<>();
    for (int i = 0; i < laws.size(); i++) {
      Law law = laws.get(i);
      if (!law.unguarded().isEmpty() || !readMassAction(i, law.hazard(), one)) {
        factors[2 * i] = COMPILED;
        factors[2 * i + 1] = compiled.size();
        compiled.add(law.hazard());
      }
      changes[i] = flatten(law.reaction().changes());
    }
    formulas = Formulas.table(compiled);
  }

  private boolean readMassAction(int position, Expr hazard, int one) {
    constants[position] = 1;
    factors[2 * position] = one;
    factors[2 * position + 1] = one;
    int order = 0;
    for (Expr factor : hazard.op() == Op.MULTIPLY ? hazard.args() : List.of(hazard)) {
      if (factor.isConstant()) {
        constants[position] *= factor.value();
      } else if (factor.op() == Op.VARIABLE && order < 2) {
        factors[2 * position + order++] = factor.index();
      } else {
        return false;
      }
    }
    return true;
  }

  private static int[] flatten(List<Change> changes) {
    int[] pairs = new int[2 * changes.size()];
    for (int i = 0; i < changes.size(); i++) {
      pairs[2 * i] = changes.get(i).species();
      pairs[2 * i + 1] = changes.get(i).amount();
    }
    return pairs;
  }

  int size() {
    return constants.length;
  }

  /** NaN in place of a negative value. */
  double hazard(int position, double[] state, boolean[] blocked) {
    int first = factors[2 * position];
    int second = factors[2 * position + 1];
    if (first != COMPILED) {
      return Kernel.checked(constants[position] * state[first] * state[second]);
    }
    Law law = laws[position];
    double spare = Law.lacking(law.unguarded(), state) ? -1 : 0;
    return Kernel.guarded(formulas.value(second, state, 0), spare, blocked, law.index());
  }

  /** A slot and an amount, for each change of the law. */
  int[] changes(int position) {
    return changes[position];
  }

  int[] readers(int slot) {
    return readers[slot];
  }
}
