package org.uncouple.oracle;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.uncouple.network.Network;
import org.uncouple.network.Reaction;

/** The distribution of slot 0 from the joint master equation on a box, by uniformization. */
public final class TruncatedMasterEquation {
  private static final double TICKS_PER_STAGE = 400;

  private TruncatedMasterEquation() {}

  /** Each slot takes counts below its entry in {@code box}. It fails if mass leaves the box. */
  public static double[] distribution(Network network, double time, int... box) {
    int states = Arrays.stream(box).reduce(1, (a, b) -> a * b);
    int reactions = network.reactions().size();
    double[][] rates = new double[reactions][states];
    int[] shifts = new int[reactions];
    double[] exits = new double[states];
    for (int j = 0; j < reactions; j++) {
      Reaction reaction = network.reactions().get(j);
      double[] change = new double[box.length];
      reaction.changes().forEach(c -> change[c.species()] = c.amount());
      shifts[j] = index(change, box);
      for (int state = 0; state < states; state++) {
        double[] counts = counts(state, box);
        double rate = reaction.hazard().evaluate(counts, 0);
        boolean inside =
            IntStream.range(0, box.length)
                .allMatch(i -> counts[i] + change[i] < box[i] && counts[i] + change[i] >= 0);
        rates[j][state] = inside ? rate : 0;
        exits[state] += rate;
      }
    }
    double clock = Arrays.stream(exits).max().orElseThrow();
    int stages = (int) Math.ceil(clock * time / TICKS_PER_STAGE);
    double ticks = clock * time / stages;
    double[] mass = new double[states];
    mass[index(network.initialState(), box)] = 1;
    for (int stage = 0; stage < stages; stage++) {
      double[] term = mass;
      mass = new double[states];
      double weight = Math.exp(-ticks);
      for (int tick = 1; tick < ticks + 7 * Math.sqrt(ticks) + 10; tick++) {
        double[] next = new double[states];
        for (int state = 0; state < states; state++) {
          mass[state] += weight * term[state];
          next[state] = term[state] < 1e-30 ? 0 : term[state] * (1 - exits[state] / clock);
        }
        for (int j = 0; j < reactions; j++) {
          for (int state = Math.max(0, -shifts[j]);
              state < Math.min(states, states - shifts[j]);
              state++) {
            next[state + shifts[j]] += term[state] * rates[j][state] * (1 / clock);
          }
        }
        term = next;
        weight *= ticks / tick;
      }
    }
    double[] marginal = new double[box[0]];
    for (int state = 0; state < states; state++) {
      marginal[state % box[0]] += mass[state];
    }
    // Not an AssertJ assertion: the accuracy sweep runs without the test libraries.
    double inside = Arrays.stream(marginal).sum();
    if (!(inside > 0.9998)) {
      throw new AssertionError("the box holds only " + inside + " of the probability");
    }
    return marginal;
  }

  private static int index(double[] counts, int[] box) {
    int index = 0;
    for (int i = box.length - 1; i >= 0; i--) {
      index = index * box[i] + (int) counts[i];
    }
    return index;
  }

  private static double[] counts(int index, int[] box) {
    double[] counts = new double[box.length];
    int rest = index;
    for (int i = 0; i < box.length; i++) {
      counts[i] = rest % box[i];
      rest /= box[i];
    }
    return counts;
  }
}
