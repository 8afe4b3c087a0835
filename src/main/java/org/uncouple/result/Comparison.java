package org.uncouple.result;

import java.util.List;

/**
 * Each method beside a reference simulation of the whole model, at the final time.
 *
 * @param reference the method that distances are taken from: {@code joint}, or another simulator
 * @param rows by method, the reference first, and then by species
 * @param skipped the methods that do not apply to the model
 * @param verdict one plain sentence on which method to use
 * @param laws the distributions behind the rows, in their order
 */
public record Comparison(
    double time,
    String reference,
    List<Row> rows,
    List<Skipped> skipped,
    String verdict,
    List<Law> laws) {

  /**
   * One method on one target species.
   *
   * @param distance Kolmogorov's, to the reference
   * @param floor the distance that sampling alone stays under 99 times in 100
   * @param seconds the method's whole ensemble, with any set-up that it needs
   */
  public record Row(
      String method,
      String species,
      double distance,
      double floor,
      double mean,
      double variance,
      double seconds) {}

  /** A method that was not run, and why. */
  public record Skipped(String method, String reason) {}

  /** The share of one method's paths that ended at each count of one species, ascending. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  public record Law(String method, String species, double[] counts, double[] probabilities) {}

  public Comparison {
    laws = List.copyOf(laws);
    rows = List.copyOf(rows);
    skipped = List.copyOf(skipped);
  }
}
