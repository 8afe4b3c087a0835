package org.uncouple.batch;

/** An outcome, and the reduced SBML if there is any. */
public final class Conversion {
  private final Outcome outcome;
  private final byte[] sbml;

  /** Takes the array, which must not be changed afterwards. */
  public Conversion(Outcome outcome, byte[] sbml) {
    this.outcome = outcome;
    this.sbml = sbml;
  }

  /** An outcome with nothing to write. */
  public Conversion(Outcome outcome) {
    this(outcome, new byte[0]);
  }

  Outcome outcome() {
    return outcome;
  }

  byte[] sbml() {
    return sbml;
  }
}
