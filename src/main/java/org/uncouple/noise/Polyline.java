package org.uncouple.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.uncouple.network.Algebra;
import org.uncouple.network.Expr;
import org.uncouple.network.Op;

/**
 * A tabulated function of time as a formula of few straight pieces (Douglas and Peucker, 1973).
 *
 * @param error the largest gap to the table, as a share of the value there
 */
record Polyline(Expr formula, double error) {
  /** More would make a hazard too long for the JIT compiler. */
  private static final int MOST_PIECES = 128;

  private static final double TOLERANCE = 5e-4;

  /** Values under this share of the largest are judged as if they were that large. */
  private static final double SMALL = 0.01;

  /** Times ascend. One that appears twice is a jump. */
  static Polyline through(double[] times, double[] values) {
    double least = SMALL * Arrays.stream(values).map(Math::abs).max().orElse(0) + Double.MIN_NORMAL;
    List<Integer> knots = new ArrayList<>(List.of(0, times.length - 1));
    while (true) {
      int worst = 0;
      int position = 0;
      double error = 0;
      for (int piece = 1; piece < knots.size(); piece++) {
        int from = knots.get(piece - 1);
        int to = knots.get(piece);
        for (int i = from + 1; i < to && times[to] > times[from]; i++) {
          double line = values[from] + slope(times, values, from, to) * (times[i] - times[from]);
          double gap = Math.abs(values[i] - line) / Math.max(Math.abs(values[i]), least);
          if (gap > error) {
            error = gap;
            worst = i;
            position = piece;
          }
        }
      }
      if (error <= TOLERANCE || knots.size() > MOST_PIECES) {
        Expr formula = pieces(times, values, knots);
        // Rounding must not take a line that ends at 0 below it.
        boolean signed = Arrays.stream(values).anyMatch(value -> value < -least);
        return new Polyline(signed ? formula : Algebra.atLeast(0, formula), error);
      }
      knots.add(position, worst);
    }
  }

  private static double slope(double[] times, double[] values, int from, int to) {
    return times[to] > times[from] ? (values[to] - values[from]) / (times[to] - times[from]) : 0;
  }

  /** A balanced tree of conditions, so that a look-up takes few of them. */
  private static Expr pieces(double[] times, double[] values, List<Integer> knots) {
    int from = knots.get(0);
    if (knots.size() == 2) {
      Expr elapsed = Algebra.difference(Expr.TIME, Expr.constant(times[from]));
      return Algebra.sum(
          Expr.constant(values[from]),
          Algebra.scaled(slope(times, values, from, knots.get(1)), elapsed));
    }
    int middle = knots.size() / 2;
    return Algebra.apply(
        Op.IF,
        Algebra.apply(Op.LESS, Expr.TIME, Expr.constant(times[knots.get(middle)])),
        pieces(times, values, knots.subList(0, middle + 1)),
        pieces(times, values, knots.subList(middle, knots.size())));
  }
}
