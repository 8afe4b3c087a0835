package org.uncouple.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FormulaTest {
  private static final Expr X = Expr.variable(0);
  private static final Expr Y = Expr.variable(1);

  @Test
  void derivativesMatchDifferences() {
    SplittableRandom random = new SplittableRandom(1);
    int compared = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Expr formula = RandomFormulas.of(random, RandomFormulas.SMOOTH, 4);
      double[] at = random.doubles(3, 0.2, 0.8).toArray();
      double coarse = difference(formula, at, 1e-4);
      double fine = difference(formula, at, 1e-6);
      double symbolic = Calculus.derivative(formula, 2).evaluate(at, 0.3);
      // Where the two differences disagree, the point is too near a pole for either to be trusted.
      if (Math.abs(coarse - fine) < 1e-6 && Double.isFinite(symbolic)) {
        assertThat(symbolic).as("%s", formula).isCloseTo(fine, within(1e-5 * (1 + Math.abs(fine))));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(1000);
  }

  private static double difference(Expr formula, double[] at, double step) {
    double above = formula.evaluate(new double[] {at[0], at[1], at[2] + step}, 0.3);
    return (above - formula.evaluate(new double[] {at[0], at[1], at[2] - step}, 0.3)) / (2 * step);
  }

  @Test
  void simplifyingKeepsTheValue() {
    SplittableRandom random = new SplittableRandom(2);
    List<Op> operators =
        List.of(Op.ADD, Op.MULTIPLY, Op.SUBTRACT, Op.NEGATE, Op.MIN, Op.MAX, Op.IF, Op.LESS);
    for (int trial = 0; trial < 1000; trial++) {
      Expr formula = RandomFormulas.of(random, operators, 6);
      double[] at = random.ints(3, 0, 3).asDoubleStream().toArray();
      assertThat(Algebra.substitute(formula, 1, Expr.constant(at[1])).evaluate(at, 2))
          .isCloseTo(formula.evaluate(at, 2), within(1e-6));
    }
  }

  @Test
  void divisionStaysExact() {
    Expr whole = Algebra.apply(Op.FLOOR, Algebra.quotient(X, Expr.constant(49)));
    assertThat(whole.evaluate(new double[] {49}, 0)).isEqualTo(1);
  }

  @Test
  void sharedNodesAreWalkedOnce() {
    Expr one = X;
    Expr other = Expr.variable(0);
    for (int depth = 0; depth < 200; depth++) {
      one = Expr.of(Op.ADD, one, one);
      other = Expr.of(Op.ADD, other, other);
    }
    assertThat(one.equals(other)).isTrue();
    assertThat(one.evaluate(new double[] {1}, 0)).isEqualTo(0x1p200);
    assertThat(Calculus.derivative(one, 0).value()).isEqualTo(0x1p200);
  }

  @Test
  void degreesCountOnlyTheGivenSlots() {
    Expr law = Algebra.quotient(Algebra.product(X, X, Y), Algebra.sum(Expr.ONE, Y));
    assertThat(Calculus.degree(law, slot -> slot == 0)).isEqualTo(2);
    assertThat(Calculus.degree(law, slot -> slot == 1)).isEqualTo(Calculus.NOT_POLYNOMIAL);
  }
}
