package org.uncouple.filter.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.uncouple.network.Algebra;
import org.uncouple.network.Expr;
import org.uncouple.network.Op;

class StiffSolverTest {
  private static final Expr X = Expr.variable(0);
  private static final Expr Y = Expr.variable(1);

  /**
   * x' = -x², and y follows x at the given rate: x = 1/(1 + t). The step limit rules out explicit
   * steps.
   */
  @ParameterizedTest
  @CsvSource({"1e-2,1", "1e-4,1", "1e-6,1", "1e-2,1e9", "1e-4,1e9", "1e-6,1e9"})
  void theErrorFollowsTheToleranceAtAnyStiffness(double tolerance, double rate) {
    Expr squared = Algebra.scaled(-1, Algebra.power(X, 2));
    List<Expr> rates =
        List.of(squared, Algebra.sum(squared, Algebra.scaled(rate, Algebra.difference(X, Y))));
    double[] state = {1, 0};
    assertThat(
            new StiffSolver(List.of(0, 1), rates, List.of(1e-3, 1e-3), tolerance, 30, 50_000)
                .advance(state, 0, 30))
        .isTrue();
    assertThat(state)
        .containsExactly(new double[] {1 / 31.0, 1 / 31.0}, within(2 * tolerance / 31));
  }

  @Test
  void aNarrowPulseInTimeIsNotSteppedOver() {
    Expr pulse =
        Algebra.apply(
            Op.EXP,
            Algebra.scaled(
                -1, Algebra.power(Algebra.difference(Expr.TIME, Expr.constant(700)), 2)));
    double[] state = {0};
    new StiffSolver(List.of(0), List.of(pulse), List.of(0.01), 1e-5, 1000, 50_000)
        .advance(state, 0, 1000);
    assertThat(state[0]).isCloseTo(Math.sqrt(Math.PI), within(1e-3));
  }

  @Test
  void aBlowUpIsReported() {
    double[] state = {1};
    assertThat(
            new StiffSolver(List.of(0), List.of(Algebra.power(X, 2)), List.of(1.0), 1e-3, 2, 50_000)
                .advance(state, 0, 2))
        .isFalse();
    assertThat(state).containsExactly(1);
  }
}
