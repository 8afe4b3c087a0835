package org.uncouple.filter.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.uncouple.compile.Block;

/**
 * Adaptive second-order steps, each of which leaves the solution as a parabola: y(t + s) = y + s
 * slope + s² curve for s up to the step's length, and likewise the integrals.
 *
 * <p>The method is the Rosenbrock formula of Shampine and Reichelt (1997). It keeps its order with
 * any matrix for the Jacobian, so an old one serves, and where the system is not stiff, none: then
 * it is the midpoint rule. Step sizes are powers of two, so that inverses can be kept. The
 * parabolas respect every linear relation between y and the integrals, which keeps a filter's mean
 * unbiased.
 */
public final class Stepper {
  private static final int LEVELS = 64;
  private static final double GROW_BELOW = 0.2;

  /** The size below which an integral's error is absolute: a fiftieth of a firing. */
  private static final double INTEGRAL_FLOOR = 0.02;

  /** Steps count as limited by stability where they cover this much of the fastest decay. */
  private static final double STIFF_ABOVE = 0.3;

  private static final int FIRST_REVIEW = 16;
  private static final int LAST_REVIEW = 1024;

  // A skipped transient may hold about 1% of a firing, and a third of a variable's size.
  private static final double SKIPPED_INTEGRAL = 0.06;
  private static final double SKIPPED_STATE = 2;
  private static final double SKIPPED_FIRINGS = 2;

  /** y, then the parameters. The caller may change both between steps. */
  public final double[] state;

  /** The system's outputs at the start of the step. */
  public final double[] rates;

  /** The linear coefficients, of y and then the integrals. */
  public final double[] slope;

  /** The quadratic coefficients. */
  public final double[] curve;

  private final OdeSystem system;
  private final Block formulas;
  private final int size;
  private final int rows;
  private final double tolerance;
  private final double[] floors;
  private final double[] lengths = new double[LEVELS];
  private final double[] midpoint;
  private final double[] midRates;
  private final double[] first;
  private final double[] second;
  private final @Nullable Linearisation linearisation;
  private int level;
  private boolean implicit;
  private int steps;
  private int review;
  private double covered;

  /**
   * Prepares a stepper for one thread.
   *
   * @param longestStep no step is longer
   * @param largestImplicit a larger system is stepped explicitly even where it is stiff
   */
  public Stepper(OdeSystem system, double longestStep, int largestImplicit) {
    this.system = system;
    this.formulas = system.rates();
    this.size = system.size();
    this.rows = size + system.integrals();
    this.tolerance = system.tolerance();
    this.floors = system.floors().stream().mapToDouble(Double::doubleValue).toArray();
    this.state = new double[size + system.parameters()];
    this.rates = new double[rows + system.extras()];
    this.slope = new double[rows];
    this.curve = new double[rows];
    this.midpoint = new double[state.length];
    this.midRates = new double[rates.length];
    this.first = new double[rows];
    this.second = new double[rows];
    this.linearisation = size <= largestImplicit ? new Linearisation(system, floors, LEVELS) : null;
    Arrays.setAll(lengths, i -> Math.scalb(longestStep, -i));
    forget();
  }

  /** Drops what earlier steps have taught, so that what follows does not depend on them. */
  public void forget() {
    level = 10;
    implicit = false;
    steps = 0;
    review = FIRST_REVIEW;
    covered = 0;
  }

  /**
   * Fits the parabolas at the current state.
   *
   * @param reach the formulas are evaluated less than this far ahead
   * @return how far the parabolas hold, or NaN if the solution is not finite
   */
  public double step(double reach) {
    formulas.evaluate(state, 0, rates);
    for (int i = size; i < state.length; i++) {
      midpoint[i] = state[i];
    }
    Linearisation linear = linearisation;
    if (linear != null) {
      refresh(linear);
    }
    int usual = level;
    while (lengths[level] >= 2 * reach && level < LEVELS - 1) {
      level++;
    }
    int reachable = level;
    while (true) {
      double length = lengths[level];
      double error = implicit && linear != null ? fitImplicit(linear, length) : fitExplicit(length);
      if (error <= 1) {
        level = level == reachable && usual < level ? usual : level;
        level -= error < GROW_BELOW && level > 0 ? 1 : 0;
        return length;
      }
      if (level == LEVELS - 1) {
        return Double.isFinite(error) ? length : Double.NaN;
      }
      level = Math.min(LEVELS - 1, level + (error > 16 && !maySkip(length / 2) ? 2 : 1));
    }
  }

  /** Moves y along its parabola. */
  public void move(double span) {
    for (int i = 0; i < size; i++) {
      state[i] += span * (slope[i] + span * curve[i]);
    }
    covered += span;
  }

  /** The value of one y further along its parabola, without moving. */
  public double valueAt(int index, double span) {
    return state[index] + span * (slope[index] + span * curve[index]);
  }

  private void refresh(Linearisation linear) {
    if (++steps > review) {
      linear.update(state, rates);
      boolean stiff = covered * linear.fastestRate() > STIFF_ABOVE * review;
      review = stiff ? 2 * FIRST_REVIEW + size : Math.min(2 * review, LAST_REVIEW);
      implicit = stiff;
      steps = 1;
      covered = 0;
    } else if (implicit && linear.isStale(state)) {
      linear.update(state, rates);
    }
  }

  private double fitExplicit(double length) {
    for (int i = 0; i < size; i++) {
      midpoint[i] = state[i] + 0.5 * length * rates[i];
    }
    formulas.evaluate(midpoint, 0, midRates);
    double inverse = 1 / length;
    for (int i = 0; i < rows; i++) {
      slope[i] = rates[i];
      curve[i] = (midRates[i] - rates[i]) * inverse;
    }
    return Math.max(stateError(curve, length), integralError(length));
  }

  private double fitImplicit(Linearisation linear, double length) {
    linear.solve(level, length, rates, first);
    for (int i = 0; i < size; i++) {
      midpoint[i] = state[i] + 0.5 * length * first[i];
    }
    formulas.evaluate(midpoint, 0, midRates);
    for (int i = 0; i < rows; i++) {
      midRates[i] -= first[i];
    }
    linear.solve(level, length, midRates, second);
    double weight = 1 / (1 - 2 * Linearisation.GAMMA);
    double inverse = weight / length;
    for (int i = 0; i < rows; i++) {
      slope[i] = first[i] - 2 * Linearisation.GAMMA * weight * second[i];
      curve[i] = second[i] * inverse;
    }
    double ofState = stateError(curve, length);
    double error = Math.max(ofState, integralError(length));
    boolean skips = error > 1 && ofState * tolerance < SKIPPED_STATE && maySkip(length);
    return skips ? Math.min(error, errorWithoutTransients(linear, length)) : error;
  }

  private boolean maySkip(double length) {
    if (!implicit || !system.skipsTransients()) {
      return false;
    }
    double firings = 0;
    for (int i = size; i < rows; i++) {
      firings += rates[i] * length;
    }
    return firings < SKIPPED_FIRINGS;
  }

  /** Each solve damps what decays within the step, and leaves the slow part of the error. */
  private double errorWithoutTransients(Linearisation linear, double length) {
    double error = 0;
    for (int i = size; i < rows; i++) {
      error += Math.abs(curve[i]) * length * length / SKIPPED_INTEGRAL;
    }
    if (error > 1) {
      return error;
    }
    linear.solve(level, length, curve, first);
    linear.solve(level, length, first, second);
    linear.solve(level, length, second, first);
    linear.solve(level, length, first, second);
    return Math.max(error, stateError(second, length));
  }

  private double stateError(double[] quadratic, double length) {
    double worst = 0;
    for (int i = 0; i < size; i++) {
      worst = Math.max(worst, Math.abs(quadratic[i]) / (Math.abs(state[i]) + floors[i]));
    }
    return worst * length * length / tolerance;
  }

  private double integralError(double length) {
    double worst = 0;
    for (int i = size; i < rows; i++) {
      worst = Math.max(worst, Math.abs(curve[i]) / (Math.abs(slope[i]) * length + INTEGRAL_FLOOR));
    }
    return worst * length * length / tolerance;
  }
}
