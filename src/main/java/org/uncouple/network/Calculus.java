package org.uncouple.network;

import static org.uncouple.network.Algebra.apply;
import static org.uncouple.network.Algebra.difference;
import static org.uncouple.network.Algebra.power;
import static org.uncouple.network.Algebra.product;
import static org.uncouple.network.Algebra.quotient;
import static org.uncouple.network.Algebra.scaled;
import static org.uncouple.network.Algebra.sum;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Derivatives and polynomial degrees of formulas. */
public final class Calculus {
  /** The degree of a formula that is no polynomial, or of a degree too high to matter. */
  public static final int NOT_POLYNOMIAL = 1000;

  private static final double FACTORIAL_STEP = 1e-6;

  private Calculus() {}

  /** The partial derivative. Steps (conditions, floors) count as flat. */
  public static Expr derivative(Expr formula, int variable) {
    return derivative(formula, variable, new IdentityHashMap<>());
  }

  private static Expr derivative(Expr formula, int variable, Map<Expr, Expr> seen) {
    if (!formula.reads(variable)) {
      return Expr.ZERO;
    }
    if (formula.op() == Op.VARIABLE) {
      return Expr.ONE;
    }
    Expr result = seen.get(formula);
    if (result == null) {
      List<Expr> inner = new ArrayList<>();
      for (Expr arg : formula.args()) {
        inner.add(derivative(arg, variable, seen));
      }
      result = inner.size() == 1 ? product(slope(formula), inner.get(0)) : chain(formula, inner);
      seen.put(formula, result);
    }
    return result;
  }

  private static Expr chain(Expr formula, List<Expr> inner) {
    Expr a = formula.arg(0);
    Expr b = formula.arg(1);
    Expr da = inner.get(0);
    Expr db = inner.get(1);
    return switch (formula.op()) {
      case ADD -> sum(inner);
      case SUBTRACT -> difference(da, db);
      case MULTIPLY -> productRule(formula.args(), inner);
      case DIVIDE -> quotient(difference(da, product(formula, db)), b);
      case POWER ->
          sum(
              product(b, apply(Op.POWER, a, difference(b, Expr.ONE)), da),
              db.is(0) ? db : product(formula, apply(Op.LN, a), db));
      case MIN -> apply(Op.IF, apply(Op.LESS_EQUAL, a, b), da, db);
      case MAX -> apply(Op.IF, apply(Op.LESS_EQUAL, b, a), da, db);
      case IF -> apply(Op.IF, a, db, inner.get(2));
      default -> Expr.ZERO;
    };
  }

  private static Expr productRule(List<Expr> factors, List<Expr> inner) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      if (!inner.get(i).is(0)) {
        List<Expr> term = new ArrayList<>(factors);
        term.set(i, inner.get(i));
        terms.add(product(term));
      }
    }
    return sum(terms);
  }

  private static Expr slope(Expr formula) {
    Expr a = formula.arg(0);
    return switch (formula.op()) {
      case NEGATE -> Expr.constant(-1);
      case EXP -> formula;
      case LN -> quotient(Expr.ONE, a);
      case ABS -> apply(Op.IF, apply(Op.LESS, a, Expr.ZERO), Expr.constant(-1), Expr.ONE);
      case SIN -> apply(Op.COS, a);
      case COS -> scaled(-1, apply(Op.SIN, a));
      case TAN -> sum(Expr.ONE, power(formula, 2));
      case ASIN -> power(difference(Expr.ONE, power(a, 2)), -0.5);
      case ACOS -> scaled(-1, power(difference(Expr.ONE, power(a, 2)), -0.5));
      case ATAN -> quotient(Expr.ONE, sum(Expr.ONE, power(a, 2)));
      case SINH -> apply(Op.COSH, a);
      case COSH -> apply(Op.SINH, a);
      case TANH -> difference(Expr.ONE, power(formula, 2));
      case FACTORIAL ->
          scaled(
              1 / FACTORIAL_STEP,
              difference(apply(Op.FACTORIAL, sum(a, Expr.constant(FACTORIAL_STEP))), formula));
      default -> Expr.ZERO;
    };
  }

  /** The total degree in the given slots, or {@link #NOT_POLYNOMIAL}. */
  public static int degree(Expr formula, IntPredicate slots) {
    IdentityHashMap<Expr, Integer> degrees = new IdentityHashMap<>();
    for (Expr node : Expr.nodes(List.of(formula))) {
      int[] inner = node.args().stream().mapToInt(arg -> degrees.getOrDefault(arg, 0)).toArray();
      int degree =
          node.op() == Op.VARIABLE && slots.test(node.index()) ? 1 : degreeFrom(node, inner);
      degrees.put(node, Math.min(degree, NOT_POLYNOMIAL));
    }
    return degrees.getOrDefault(formula, 0);
  }

  private static int degreeFrom(Expr node, int[] inner) {
    int highest = 0;
    int total = 0;
    for (int degree : inner) {
      highest = Math.max(highest, degree);
      total += degree;
    }
    if (highest == 0) {
      return 0;
    }
    return switch (node.op()) {
      case ADD, SUBTRACT, NEGATE -> highest;
      case MULTIPLY -> total;
      case DIVIDE -> inner[1] == 0 ? highest : NOT_POLYNOMIAL;
      case IF -> inner[0] == 0 ? highest : NOT_POLYNOMIAL;
      case POWER -> {
        double exponent = node.arg(1).isConstant() ? node.arg(1).value() : -1;
        boolean whole = exponent >= 0 && exponent == Math.rint(exponent);
        yield whole ? (int) Math.min(exponent * highest, NOT_POLYNOMIAL) : NOT_POLYNOMIAL;
      }
      default -> NOT_POLYNOMIAL;
    };
  }
}
