package org.uncouple.reduction;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * What the user calls the environment. Everything else is the target.
 *
 * @param species the slots of the environmental species, ascending
 * @param fluctuations ascending by parameter
 */
public record Split(List<Integer> species, List<Fluctuation> fluctuations) {
  public static final Split NONE = new Split(List.of(), List.of());

  public Split {
    species = species.stream().distinct().sorted().toList();
    fluctuations =
        fluctuations.stream().sorted(Comparator.comparingInt(Fluctuation::parameter)).toList();
  }

  public static Split of(Integer... species) {
    return new Split(List.of(species), List.of());
  }

  public boolean isEmpty() {
    return species.isEmpty() && fluctuations.isEmpty();
  }

  /** The slots of the fluctuating parameters. */
  public BitSet fluctuating() {
    BitSet slots = new BitSet();
    fluctuations.forEach(fluctuation -> slots.set(fluctuation.parameter()));
    return slots;
  }
}
