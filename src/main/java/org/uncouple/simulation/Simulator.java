package org.uncouple.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.uncouple.filter.FilterPlan;
import org.uncouple.filter.Health;
import org.uncouple.network.Network;
import org.uncouple.reduction.Fluctuation;
import org.uncouple.reduction.Reduction;
import org.uncouple.result.Ensemble;

public final class Simulator {
  private Simulator() {}

  public static Simulator joint(Network network, List<Fluctuation> fluctuations) {
    return new Simulator();
  }

  public static Simulator marginal(Reduction reduction, List<FilterPlan> plans) {
    return new Simulator();
  }

  public static Simulator withDrawnSlots(Network network, BitSet drawn, Supplier<PathStart> start) {
    return new Simulator();
  }

  public static void checkSize(Reduction reduction, double end, double maxEvents) {}

  public static List<Health> health(Ensemble ensemble) {
    return List.of();
  }

  public Simulator reporting(int[] slots) {
    return this;
  }

  public Simulator observedBy(Supplier<PathObserver> observers) {
    return this;
  }

  public Ensemble run(Run run) {
    return run(run, done -> {});
  }

  public Ensemble run(Run run, LongConsumer progress) {
    throw new UnsupportedOperationException();
  }
}
