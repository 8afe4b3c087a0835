package org.uncouple.sbml;

/**
 * The SBML reaction behind one channel of a network.
 *
 * @param firingsPerUnit the factor from the kinetic law's units to firings
 * @param corrected whether a power of a reactant became a falling factorial
 */
public record ChannelOrigin(
    String reaction, Direction direction, double firingsPerUnit, boolean corrected) {

  /** Which part of the kinetic law a channel has. */
  public enum Direction {
    WHOLE,
    FORWARD,
    REVERSE
  }
}
