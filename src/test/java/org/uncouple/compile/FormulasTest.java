package org.uncouple.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.uncouple.network.Expr;
import org.uncouple.network.RandomFormulas;

class FormulasTest {
  /** The list is long enough to be cut into several methods. */
  @Test
  void compiledFormulasAgreeWithTheInterpreter() {
    SplittableRandom random = new SplittableRandom(3);
    List<Expr> formulas =
        Stream.generate(() -> RandomFormulas.of(random, RandomFormulas.ALL, 5))
            .limit(1500)
            .toList();
    Block block = Formulas.block(formulas);
    Table table = Formulas.table(formulas);
    double[] values = new double[formulas.size()];
    for (double[] state : new double[][] {{0.3, 0.7, 0.4}, {0, 1, 2}, {-1.5, 2, 0}}) {
      block.evaluate(state, 0.25, values);
      for (int i = 0; i < values.length; i++) {
        double expected = formulas.get(i).evaluate(state, 0.25);
        assertThat(new double[] {values[i], table.value(i, state, 0.25)})
            .as("%s", formulas.get(i))
            .containsExactly(
                new double[] {expected, expected},
                within(Double.isFinite(expected) ? 1e-6 * (1 + Math.abs(expected)) : 1));
      }
    }
  }
}
