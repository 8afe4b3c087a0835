package org.uncouple.filter.ode;

import java.util.List;
import org.uncouple.network.Expr;

/** Integrates formulas over a state vector, for set-up work. The system may be stiff. */
public final class StiffSolver {
  private static final int LARGEST_IMPLICIT = 300;

  /** A formula that reads time is looked at this often at least, so that no pulse is missed. */
  private static final int FEWEST_TIMED_STEPS = 1024;

  private final List<Integer> slots;
  private final Layout layout;
  private final Stepper stepper;
  private long stepsLeft;

  /**
   * Prepares d(slot)/dt = rate for each slot. Other slots that the rates read are parameters.
   *
   * @param floors for each slot, the size below which its error is absolute
   * @param tolerance about the relative error of the result
   * @param horizon the whole span that will be integrated
   * @param mostSteps the work after which to give up
   */
  public StiffSolver(
      List<Integer> slots,
      List<Expr> rates,
      List<Double> floors,
      double tolerance,
      double horizon,
      long mostSteps) {
    this.slots = List.copyOf(slots);
    this.layout = new Layout(slots, rates);
    this.stepper =
        Stepper.of(
            layout.system(rates, List.of(), List.of(), floors, tolerance, false),
            layout.clock() < 0 ? horizon : horizon / FEWEST_TIMED_STEPS,
            LARGEST_IMPLICIT);
    this.stepsLeft = mostSteps;
  }

  /**
   * Moves the state from one time to another. Between calls the caller may change any slot.
   *
   * @return false, with the state unchanged, if the solution is not finite or the steps are used up
   */
  public boolean advance(double[] state, double from, double to) {
    slots.forEach(slot -> stepper.state[layout.place(slot)] = state[slot]);
    layout.parameters().forEach(slot -> stepper.state[layout.place(slot)] = state[slot]);
    if (layout.clock() >= 0) {
      stepper.state[layout.clock()] = from;
    }
    double left = to - from;
    while (left > 0) {
      double length = stepper.step(layout.clock() < 0 ? Double.POSITIVE_INFINITY : left);
      if (Double.isNaN(length) || --stepsLeft < 0) {
        return false;
      }
      stepper.move(Math.min(length, left));
      left -= length;
    }
    slots.forEach(slot -> state[slot] = stepper.state[layout.place(slot)]);
    return true;
  }
}
