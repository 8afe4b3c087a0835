package org.uncouple.sbml;

import java.util.List;
import java.util.Map;
import org.uncouple.network.Change;

/**
 * What one firing of a reaction does, without its boundary and constant species.
 *
 * @param reactants how many of each species it takes, before those that it gives back
 * @param firingsPerUnit the factor from the kinetic law to firings
 */
record Stoichiometry(
    Map<Integer, Double> reactants,
    Map<Integer, Double> products,
    List<Change> changes,
    double firingsPerUnit) {

  Stoichiometry reversed() {
    List<Change> undone = changes.stream().map(c -> new Change(c.species(), -c.amount())).toList();
    return new Stoichiometry(products, reactants, undone, firingsPerUnit);
  }
}
