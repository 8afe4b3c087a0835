package org.uncouple.simulation;

import java.util.List;
import org.uncouple.filter.RandomStream;
import org.uncouple.network.Refusal;

/**
 * Gillespie's direct method (1977), for the laws that stay constant between changes of state.
 *
 * <p>The next firing comes when the integral of the total hazard reaches an exponential number. A
 * change from outside only rescales what is left of that number, and a pause changes nothing.
 */
final class DirectMethod {
  /** The time of the next firing, if nothing interferes. */
  double next;

  /** The time of the last firing or rescaling. */
  double since;

  private final List<Law> laws;
  private final Hazards hazards;
  private final Firing[] firings;
  private final PathState path;
  private final RandomStream random;
  private double total;
  private double remaining;

  DirectMethod(List<Law> laws, Hazards hazards, PathState path) {
    this.laws = laws;
    this.hazards = hazards;
    this.path = path;
    random = path.random;
    firings =
        laws.stream()
            .map(law -> new Firing(law.index(), law.reaction().changes()))
            .toArray(Firing[]::new);
  }

  List<Firing> firings() {
    return List.of(firings);
  }

  void start() {
    hazards.refresh();
    since = 0;
    remaining = random.exponential();
    schedule();
  }

  /**
   * Fires the reaction that is next, and goes on until one concerns a clock, the next would come
   * after the limit, or the allowance is used. Returns the last. {@link #check} or {@link
   * #reschedule} must follow.
   */
  Firing run(double limit, int allowance) {
    double time = next;
    double sum = total;
    for (int fired = 1; ; fired++) {
      int position;
      do {
        position = hazards.fire(random.uniform() * sum);
      } while (position < 0);
      Firing firing = firings[position];
      firing.count++;
      sum = hazards.total();
      double gap = random.exponential();
      double later = time + gap / sum;
      if (!(later <= limit && sum < Clock.NEVER) || fired == allowance || firing.concernsClocks) {
        since = time;
        next = later;
        total = sum;
        remaining = gap;
        path.work += fired;
        return firing;
      }
      time = later;
    }
  }

  /** Judges hazards that are out of range. It waits until events have had their say. */
  void check() {
    if (!(total > 0 && total < Clock.NEVER)) {
      schedule();
    }
  }

  void touch(int slot) {
    hazards.touch(slot);
  }

  /** Takes in the slots that were touched. */
  void reschedule(double time) {
    if (time > since) {
      double left = remaining - (time - since) * total;
      remaining = left > 0 ? left : 0;
      since = time;
    }
    hazards.catchUp();
    schedule();
  }

  private void schedule() {
    total = hazards.total();
    if (!(total < Clock.NEVER)) {
      repair();
    }
    next = total > 0 ? since + remaining / total : Clock.NEVER;
  }

  private void repair() {
    for (int position = 0; position < firings.length; position++) {
      if (!Double.isFinite(hazards.get(position))) {
        Law law = laws.get(position);
        double value = law.hazard().evaluate(path.state, since);
        if (!(value >= 0 && value < Clock.NEVER)) {
          Faults.requireHarmless(law, value, path, since);
        }
        hazards.clear(position);
      }
    }
    total = hazards.total();
    if (!(total < Clock.NEVER)) {
      throw Refusal.unsupported(
          "The sum of the hazards is infinite at time %s. Check the model's units and rate laws."
              .formatted(Faults.number(since)));
    }
  }
}
