package org.uncouple.sbml;

import java.util.List;
import org.uncouple.network.Network;

/**
 * A model in molecule counts, and how it came from its SBML.
 *
 * @param notes conversions that were made, each stated once
 * @param warnings reasons why the network may not be what the user meant
 * @param origins one for each slot; species come first, in the model's order
 * @param channels one for each of the network's reactions
 */
public record Imported(
    Network network,
    UnitConversion units,
    List<String> notes,
    List<String> warnings,
    List<Origin> origins,
    List<ChannelOrigin> channels) {

  public Imported {
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    origins = List.copyOf(origins);
    channels = List.copyOf(channels);
  }

  /**
   * The slot that a user means by an id, by reaction.id, or by a local id or name that is unique.
   *
   * @throws org.uncouple.network.Refusal if there is none or there are several
   */
  public int slot(String reference) {
    return new Lookup(
            origins, slot -> network.quantity(slot).id(), slot -> network.quantity(slot).name())
        .find(reference);
  }
}
