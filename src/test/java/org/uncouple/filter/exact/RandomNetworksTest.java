package org.uncouple.filter.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.uncouple.network.Algebra.apply;
import static org.uncouple.network.Algebra.atLeast;
import static org.uncouple.network.Algebra.difference;
import static org.uncouple.network.Algebra.power;
import static org.uncouple.network.Algebra.product;
import static org.uncouple.network.Algebra.quotient;
import static org.uncouple.network.Algebra.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;
import org.uncouple.network.Network;
import org.uncouple.network.Op;
import org.uncouple.oracle.Networks;
import org.uncouple.oracle.Outcome;
import org.uncouple.oracle.TruncatedMasterEquation;
import org.uncouple.reduction.Component;
import org.uncouple.reduction.Reduction;
import org.uncouple.reduction.Split;

/**
 * Random networks with feedback, shared reactions and hazards that are not linear, split at random,
 * against the joint master equation. {@code -Dnetworks=N} and {@code -Dpaths=N} try harder.
 */
class RandomNetworksTest {
  private static final int NETWORKS = Integer.getInteger("networks", 24);
  private static final int PATHS = Integer.getInteger("paths", 4000);
  private static final int[] BOX = {10, 5, 5, 3};
  private static final double TIME = 1.5;

  /** The chance that sampling alone fails any of the comparisons. */
  private static final double FALSE_ALARM = 1e-4;

  @Test
  void pathsAgreeWithTheJointMasterEquation() {
    double floor = Outcome.samplingFloor(PATHS, FALSE_ALARM / (NETWORKS * Form.values().length));
    List<Component> seen = new ArrayList<>();
    for (int seed = 0; seed < NETWORKS; seed++) {
      Random random = new Random(0x9E3779B97F4A7C15L * (seed + 1));
      Network network = network(random);
      Split split = split(random);
      seen.addAll(Reduction.ofTargetPath(network, split).feltComponents());
      double[] exact = TruncatedMasterEquation.distribution(network, TIME, BOX);
      for (Form form : Form.values()) {
        assertThat(Outcome.distance(form.run(network, split, TIME, PATHS, seed), exact))
            .as("network %d, %s, %s", seed, split, form)
            .isLessThan(floor);
      }
    }
    assertThat(seen)
        .as("feedback")
        .anyMatch(c -> c.hidden().stream().anyMatch(t -> t.hazard().reads(Networks.P)))
        .as("a reaction that changes both sides")
        .anyMatch(
            c -> c.channels().stream().anyMatch(k -> !k.branches().get(0).changes().isEmpty()))
        .as("a channel with several branches")
        .anyMatch(c -> c.channels().stream().anyMatch(k -> k.branches().size() > 1))
        .as("several variables, not linear")
        .anyMatch(c -> c.variables().size() > 1 && !c.isLinear());
  }

  /** Species 1 always drives P, and is always in the environment. */
  private static Split split(Random random) {
    return new Split(
        IntStream.range(1, BOX.length).filter(s -> s == 1 || random.nextBoolean()).boxed().toList(),
        List.of());
  }

  private static Network network(Random random) {
    Networks net = new Networks();
    for (int slot = 1; slot < BOX.length; slot++) {
      net.species(random.nextInt(BOX[slot]));
      react(net, random, factor(random), slot, 1);
      react(net, random, Expr.variable(slot), slot, -1);
    }
    react(net, random, Networks.times(2, 1), Networks.P, 1);
    react(net, random, product(Networks.times(0.3, Networks.P), factor(random)), Networks.P, -1);
    for (int extra = 0; extra < 3; extra++) {
      int from = random.nextInt(BOX.length);
      int to = (from + 1 + random.nextInt(BOX.length - 1)) % BOX.length;
      Expr count = Expr.variable(from);
      switch (random.nextInt(4)) {
        case 0 -> react(net, random, product(count, factor(random)), from, -1, to, 1);
        case 1 -> react(net, random, product(count, difference(count, Expr.ONE)), from, -2, to, 1);
        case 2 -> react(net, random, product(count, Expr.variable(to)), from, -1, to, -1);
        default -> react(net, random, factor(random), from, 1 + random.nextInt(2));
      }
    }
    return net.build();
  }

  private static Expr factor(Random random) {
    Expr count = Expr.variable(random.nextInt(BOX.length));
    return switch (random.nextInt(4)) {
      case 0 -> Expr.ONE;
      case 1 -> quotient(Expr.constant(4), sum(Expr.ONE, power(count, 2)));
      case 2 -> sum(Expr.constant(0.2), quotient(count, sum(Expr.ONE, count)));
      default -> sum(Expr.constant(0.5), Networks.times(0.3, count.index()));
    };
  }

  /** With a random rate constant, and switched off where it would leave the box. */
  private static void react(Networks net, Random random, Expr law, int... changes) {
    Expr hazard = product(Expr.constant(Math.exp(2.5 * random.nextDouble() - 1.25)), law);
    for (int i = 0; i < changes.length; i += 2) {
      Change change = new Change(changes[i], changes[i + 1]);
      if (change.amount() > 0) {
        Expr room = Expr.constant(BOX[change.species()] - change.amount());
        Expr spare = atLeast(0, difference(room, Expr.variable(change.species())));
        hazard = product(hazard, apply(Op.MIN, spare, Expr.ONE));
      }
    }
    net.react(hazard, changes);
  }
}
