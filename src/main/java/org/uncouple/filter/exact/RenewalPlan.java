package org.uncouple.filter.exact;

import org.uncouple.filter.Filter;
import org.uncouple.filter.FilterPlan;
import org.uncouple.filter.RandomStream;
import org.uncouple.reduction.Component;

/** Makes {@link RenewalFilter}s, which share the rows that any of them solves. */
final class RenewalPlan implements FilterPlan {
  private final Dynamics dynamics;
  private final double horizon;
  private final int budget;
  private final RowStore store;

  /**
   * @param horizon see {@link RowSolver}
   * @param budget see {@link RowSolver}
   * @param bytes the memory for rows, which has no effect on any path
   */
  RenewalPlan(Dynamics dynamics, double horizon, int budget, long bytes) {
    this.dynamics = dynamics;
    this.horizon = horizon;
    this.budget = budget;
    store = new RowStore(bytes);
  }

  @Override
  public Component component() {
    return dynamics.component;
  }

  @Override
  public Filter newFilter(RandomStream random) {
    return new RenewalFilter(dynamics, store, new RowSolver(dynamics, horizon, budget), random);
  }
}
