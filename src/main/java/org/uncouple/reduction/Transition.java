package org.uncouple.reduction;

import java.util.List;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;

/**
 * A reaction, or one term of it, as the environment sees it.
 *
 * @param reaction its index in the network
 * @param hazard a(z, x, t), already 0 where a reactant has run out
 * @param changes u, what it does to the environment; may be empty
 */
public record Transition(int reaction, Expr hazard, List<Change> changes) {
  public Transition {
    changes = List.copyOf(changes);
  }
}
