package org.uncouple.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import org.uncouple.compile.Block;
import org.uncouple.compile.Formulas;
import org.uncouple.filter.ode.StiffSolver;
import org.uncouple.network.Event;
import org.uncouple.network.Expr;
import org.uncouple.network.Network;

/**
 * A network's rate equations, solved roughly and sampled over a run. It is a guide to sizes and
 * rates, never a result: events execute without their delays, and noise is ignored.
 */
final class MeanField {
  private static final int EVEN_SPANS = 32;
  private static final int EARLY_HALVINGS = 10;
  private static final int TRIGGER_SCANS = 64;
  private static final int MOST_EVENTS = 200;
  private static final double TOLERANCE = 1e-2;
  private static final double WORK = 2e6;

  /** The state that is typical of a span of time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Sample(double from, double to, double[] state) {
    double time() {
      return (from + to) / 2;
    }

    double length() {
      return to - from;
    }
  }

  private final List<Event> events;
  private final StiffSolver solver;
  private final double[] state;
  private final Block triggers;
  private final double[] triggered;
  private final double[] probe;
  private final List<Sample> samples = new ArrayList<>();
  private final BitSet happened = new BitSet();
  private boolean reliable = true;
  private int executed;

  /**
   * Solves for the given slots; the others keep their values unless an event sets them.
   *
   * @param network with constants folded
   * @param rates the derivative of each slot that moves
   */
  MeanField(Network network, SortedMap<Integer, Expr> rates, double horizon) {
    events = network.events();
    state = network.initialState();
    BitSet counts = network.reacting();
    List<Integer> slots = List.copyOf(rates.keySet());
    List<Double> floors =
        slots.stream()
            .map(slot -> counts.get(slot) ? 0.1 : 1e-9 + 1e-3 * Math.abs(state[slot]))
            .toList();
    long steps = (long) (WORK / (20 + slots.size() + slots.size() * slots.size() / 50.0));
    solver =
        new StiffSolver(
            slots, List.copyOf(rates.values()), floors, TOLERANCE, horizon, 3000 + steps);
    triggers = Formulas.block(events.stream().map(Event::trigger).toList());
    triggered = events.stream().mapToDouble(event -> event.initiallyTrue() ? 1 : 0).toArray();
    probe = new double[events.size()];
    double time = 0;
    for (int span = -EARLY_HALVINGS; span < EVEN_SPANS; span++) {
      double end = (span < 0 ? Math.scalb(1.0, span) : span + 1) * horizon / EVEN_SPANS;
      while (time < end) {
        execute(time);
        time = sample(time, executed < MOST_EVENTS ? nextTrigger(time, end) : end);
      }
    }
  }

  List<Sample> samples() {
    return samples;
  }

  /** False if the equations could not be followed to the end; the state then stays as it was. */
  boolean isReliable() {
    return reliable;
  }

  /** Whether the event of this index was triggered. */
  boolean happened(int event) {
    return happened.get(event);
  }

  private double sample(double from, double to) {
    double middle = (from + to) / 2;
    reliable = reliable && solver.advance(state, from, middle);
    samples.add(new Sample(from, to, Arrays.stream(state).toArray()));
    reliable = reliable && solver.advance(state, middle, to);
    return to;
  }

  private void execute(double time) {
    triggers.evaluate(state, time, probe);
    for (int i = 0; i < probe.length; i++) {
      if (probe[i] != 0 && triggered[i] == 0) {
        double[] before = state.clone();
        events
            .get(i)
            .assignments()
            .forEach(a -> state[a.variable()] = a.value().evaluate(before, time));
        happened.set(i);
        executed++;
      }
    }
    System.arraycopy(probe, 0, triggered, 0, probe.length);
  }

  /** When time alone next changes a trigger, or else the end. */
  private double nextTrigger(double from, double end) {
    double before = from;
    for (int scan = 1; scan <= TRIGGER_SCANS && probe.length > 0; scan++) {
      double after = from + (end - from) * scan / TRIGGER_SCANS;
      if (differs(after)) {
        while (after - before > 1e-9 * end) {
          double middle = (before + after) / 2;
          boolean changed = differs(middle);
          after = changed ? middle : after;
          before = changed ? before : middle;
        }
        executed++;
        return after;
      }
      before = after;
    }
    return end;
  }

  private boolean differs(double time) {
    triggers.evaluate(state, time, probe);
    return !Arrays.equals(probe, triggered);
  }
}
