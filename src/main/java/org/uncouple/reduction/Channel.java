package org.uncouple.reduction;

import java.util.List;
import org.uncouple.network.Algebra;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;

/**
 * One kind of firing that a filter observes.
 *
 * @param changes v, what it does to the target
 * @param branches the transitions that look like this. A simulation tells all reactions apart, so
 *     there it is exactly one; noise analysis cannot
 */
public record Channel(List<Change> changes, List<Transition> branches) {
  public Channel {
    changes = List.copyOf(changes);
    branches = List.copyOf(branches);
  }

  /** The index of the reaction that a firing is reported as. */
  public int reaction() {
    return branches.get(0).reaction();
  }

  public Expr hazard() {
    return Algebra.sum(branches.stream().map(Transition::hazard).toList());
  }
}
