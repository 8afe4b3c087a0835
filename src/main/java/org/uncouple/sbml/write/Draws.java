package org.uncouple.sbml.write;

import static org.uncouple.network.Algebra.apply;
import static org.uncouple.network.Algebra.difference;
import static org.uncouple.network.Algebra.quotient;
import static org.uncouple.network.Algebra.scaled;
import static org.uncouple.network.Algebra.sum;

import org.uncouple.network.Event.Assignment;
import org.uncouple.network.Expr;
import org.uncouple.network.Op;
import org.uncouple.sbml.write.Draft.Symbol;

/**
 * Random numbers for a portable model.
 *
 * <p>A simulator that does not know the distribution annotation takes the uniform function as 1/2,
 * and would give a smooth, wrong path without a word. So each draw is the fractional part of that
 * function plus a number from a generator inside the model, which is uniform if either is. The
 * generator is x ← 48271 x mod (2³¹ - 1) (Park and Miller), whose products doubles hold exactly.
 */
final class Draws {
  private static final double MODULUS = Integer.MAX_VALUE;
  private static final double MULTIPLIER = 48_271;

  /** Keeps a draw off 0 and 1, where its channel would never fire again. */
  private static final double MARGIN = 1e-10;

  /** A channel's next number, and the assignment that has to go with each use of it. */
  record Stream(Expr uniform, Assignment advance) {}

  private final Draft draft;
  private final int seed;
  private int streams;

  Draws(Draft draft) {
    this.draft = draft;
    this.seed = draft.add(Symbol.helper(draft.ids.fresh("seed"), "seed", Expr.ONE, null));
  }

  String seedId() {
    return draft.id(seed);
  }

  Stream stream(String channel) {
    // The generator is linear, so neighbouring seeds would give related paths without the sine.
    streams++;
    Expr angle = sum(scaled(Math.sqrt(streams + 0.3), Expr.variable(seed)), Expr.constant(streams));
    Expr scattered = fraction(scaled(1e6, apply(Op.SIN, angle)));
    Expr start = sum(Expr.ONE, apply(Op.FLOOR, scaled(MODULUS - 1, scattered)));
    String id = draft.ids.fresh(channel + "_random");
    int slot = draft.add(Symbol.helper(id, "random state of " + channel, start, null));

    Expr modulus = Expr.constant(MODULUS);
    Expr product = scaled(MULTIPLIER, Expr.variable(slot));
    Expr next = difference(product, scaled(MODULUS, apply(Op.FLOOR, quotient(product, modulus))));
    // The uniform function may be called only once, so a cosine and its inverse do the wrapping.
    Expr turn = scaled(2 * Math.PI, sum(MathMl.UNIFORM, quotient(Expr.variable(slot), modulus)));
    Expr folded = apply(Op.ACOS, apply(Op.COS, turn));
    Expr wrapped = sum(Expr.constant(MARGIN), scaled((1 - 2 * MARGIN) / Math.PI, folded));
    return new Stream(wrapped, new Assignment(slot, next));
  }

  private static Expr fraction(Expr value) {
    return difference(value, apply(Op.FLOOR, value));
  }
}
