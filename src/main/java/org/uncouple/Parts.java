package org.uncouple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.uncouple.network.Network;
import org.uncouple.network.Quantity;
import org.uncouple.network.Reaction;
import org.uncouple.reduction.Reduction;
import org.uncouple.sbml.Origin;

/** A network's species, parameters and reactions as the public API shows them. */
final class Parts {
  private Parts() {}

  static List<Model.Species> species(Reduction reduction) {
    Network network = reduction.original();
    double[] initial = network.initialState();
    List<Model.Species> all = new ArrayList<>();
    for (int slot : network.species()) {
      Quantity q = network.quantity(slot);
      all.add(new Model.Species(q.id(), q.name(), initial[slot], reduction.isEnvironmental(slot)));
    }
    return List.copyOf(all);
  }

  static List<Model.Parameter> parameters(Source source) {
    Network network = source.network();
    double[] initial = network.initialState();
    BitSet varying = network.varying();
    List<Model.Parameter> all = new ArrayList<>();
    for (int slot = 0; slot < network.size(); slot++) {
      Quantity q = network.quantity(slot);
      Origin.Kind kind = source.imported().origins().get(slot).kind();
      if (kind == Origin.Kind.PARAMETER || kind == Origin.Kind.LOCAL_PARAMETER) {
        boolean constant = q.rule() == null && !varying.get(slot);
        all.add(new Model.Parameter(q.id(), q.name(), initial[slot], constant));
      }
    }
    return List.copyOf(all);
  }

  static List<Model.Reaction> reactions(Reduction reduction) {
    Network network = reduction.original().inlined();
    List<Model.Reaction> all = new ArrayList<>();
    for (Reaction reaction : network.reactions()) {
      Map<String, Integer> changes = new LinkedHashMap<>();
      reaction.changes().forEach(c -> changes.put(network.quantity(c.species()).id(), c.amount()));
      List<String> reads =
          Arrays.stream(reaction.hazard().variables())
              .filter(slot -> network.quantity(slot).species() || reduction.isUnknown(slot))
              .mapToObj(slot -> network.quantity(slot).id())
              .toList();
      Model.Role role = Model.Role.valueOf(reduction.role(all.size()).name());
      all.add(
          new Model.Reaction(
              reaction.id(), reaction.name(), role, Collections.unmodifiableMap(changes), reads));
    }
    return List.copyOf(all);
  }
}
