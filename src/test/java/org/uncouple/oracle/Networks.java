package org.uncouple.oracle;

import static org.uncouple.network.Algebra.power;
import static org.uncouple.network.Algebra.product;
import static org.uncouple.network.Algebra.quotient;
import static org.uncouple.network.Algebra.scaled;
import static org.uncouple.network.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.uncouple.network.Change;
import org.uncouple.network.Event;
import org.uncouple.network.Expr;
import org.uncouple.network.Network;
import org.uncouple.network.Quantity;
import org.uncouple.network.Reaction;
import org.uncouple.reduction.Split;

/** Small networks for tests. The target P is always slot 0, and decays at rate 1 unless stated. */
public final class Networks {
  public static final int P = 0;

  private final List<Quantity> quantities = new ArrayList<>(List.of(Quantity.species("P", 0)));
  private final List<Reaction> reactions = new ArrayList<>();

  public int species(double count) {
    quantities.add(Quantity.species("Z" + quantities.size(), count));
    return quantities.size() - 1;
  }

  public int parameter(double value) {
    quantities.add(Quantity.parameter("k" + quantities.size(), value));
    return quantities.size() - 1;
  }

  /** Adds a reaction; the changes are pairs of slot and amount. */
  public Networks react(Expr hazard, int... changes) {
    Change[] pairs = new Change[changes.length / 2];
    Arrays.setAll(pairs, i -> new Change(changes[2 * i], changes[2 * i + 1]));
    reactions.add(Reaction.of("r" + reactions.size(), hazard, pairs));
    return this;
  }

  public Networks birth(int slot, double rate) {
    return react(Expr.constant(rate), slot, 1);
  }

  public Networks decay(int slot, double rate) {
    return react(times(rate, slot), slot, -1);
  }

  public Network build(Event... events) {
    return new Network("test", "test", "", quantities, reactions, List.of(events));
  }

  public static Expr times(double rate, int slot) {
    return scaled(rate, Expr.variable(slot));
  }

  /** Every species but P. */
  public static Split allButTarget(Network network) {
    return new Split(Arrays.stream(network.species()).skip(1).boxed().toList(), List.of());
  }

  /** A birth-death environment, starting at its mean, drives P to the given mean. */
  public static Network twoStage(double count, double speed, double target) {
    Networks net = new Networks();
    int z = net.species(Math.round(count));
    return net.birth(z, count * speed)
        .decay(z, speed)
        .react(times(target / count, z), P, 1)
        .decay(P, 1)
        .build();
  }

  /** The paper's three stages, from nothing, with the environment sped up. P decays at 1e-4. */
  public static Network threeStage(double speed) {
    Networks net = new Networks();
    int a = net.species(0);
    int b = net.species(0);
    net.birth(a, 0.003 * speed)
        .decay(a, 0.001 * speed)
        .react(times(0.05 * speed, a), b, 1)
        .decay(b, 5e-4 * speed);
    return net.react(times(1e-5, b), P, 1).decay(P, 1e-4).build();
  }

  /** Two stages in the environment: each of few molecules makes twenty of the next. */
  public static Network cascade(double count, double speed, double target) {
    Networks net = new Networks();
    int a = net.species(Math.round(count));
    int b = net.species(Math.round(20 * count));
    net.birth(a, count * speed).decay(a, speed).react(times(20 * speed, a), b, 1).decay(b, speed);
    return net.react(times(target / (20 * count), b), P, 1).decay(P, 1).build();
  }

  /** Copies of a promoter that are each on for the given share of the time. */
  public static Network telegraph(double copies, double share, double speed, double target) {
    Networks net = new Networks();
    int off = net.species(copies);
    int on = net.species(0);
    net.react(times(share * speed, off), off, -1, on, 1)
        .react(times((1 - share) * speed, on), off, 1, on, -1);
    return net.react(times(target / (share * copies), on), P, 1).decay(P, 1).build();
  }

  /** Molecules arrive in bursts of five, and are either lost or turned into P. */
  public static Network export(double count, double speed, double target) {
    Networks net = new Networks();
    int z = net.species(0);
    double exported = Math.min(target / count, speed);
    net.react(Expr.constant(count * speed / 5), z, 5).decay(z, speed - exported);
    return net.react(times(exported, z), z, -1, P, 1).decay(P, 1).build();
  }

  /** The birth rate of P is the parameter in slot 1. */
  public static Network birthDeath(double target) {
    Networks net = new Networks();
    return net.react(Expr.variable(net.parameter(target)), P, 1).decay(P, 1).build();
  }

  /** The environment represses P through a Hill function of order 3. */
  public static Network hill(double count, double speed, double target) {
    Networks net = new Networks();
    int z = net.species(Math.round(count));
    Expr repression = sum(Expr.ONE, power(times(1 / count, z), 3));
    net.birth(z, count * speed).decay(z, speed);
    return net.react(quotient(Expr.constant(2 * target), repression), P, 1).decay(P, 1).build();
  }

  /** The environment digests P. */
  public static Network protease(double count, double speed, double target) {
    Networks net = new Networks();
    int z = net.species(Math.round(count));
    net.birth(z, count * speed).decay(z, speed).birth(P, target);
    return net.react(product(times(1 / count, z), Expr.variable(P)), P, -1).build();
  }

  /** P represses the birth of the environment that makes it. */
  public static Network feedback(double count, double speed, double target) {
    Networks net = new Networks();
    int z = net.species(0);
    Expr repression = sum(Expr.ONE, power(times(1 / target, P), 2));
    net.react(quotient(Expr.constant(2 * count * speed), repression), z, 1).decay(z, speed);
    return net.react(times(target / count, z), P, 1).decay(P, 1).build();
  }

  /** The environment is lost in pairs. */
  public static Network pairing(double count, double speed, double target) {
    Networks net = new Networks();
    int z = net.species(0);
    Expr pairs = product(times(speed / (4 * count), z), sum(Expr.variable(z), Expr.constant(-1)));
    net.birth(z, count * speed).decay(z, speed / 2).react(pairs, z, -2);
    return net.react(times(target / count, z), P, 1).decay(P, 1).build();
  }

  /** A source feeds every 25th site of a ring, molecules hop, and P is made from ten sites. */
  public static Network ring(int sites) {
    Networks net = new Networks();
    int source = net.species(5);
    net.birth(source, 1).decay(source, 0.2);
    int[] site = IntStream.range(0, sites).map(unused -> net.species(0)).toArray();
    for (int i = 0; i < sites; i++) {
      int next = site[(i + 1) % sites];
      net.react(times(20, site[i]), site[i], -1, next, 1)
          .react(times(20, next), site[i], 1, next, -1);
      net.decay(site[i], 0.5);
      if (i % 25 == 5) {
        net.react(times(200, source), site[i], 1);
      }
    }
    Expr seen = sum(IntStream.range(0, 10).mapToObj(i -> Expr.variable(site[i])).toList());
    return net.react(scaled(0.05, seen), P, 1).decay(P, 1).build();
  }
}
