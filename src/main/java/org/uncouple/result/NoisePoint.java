package org.uncouple.result;

/**
 * The noise of one modulator Z at one time: Var Z = E[Var(Z | X)] + Var E[Z | X], where X is the
 * target's path so far. NaN stands for a figure that is undefined or could not be obtained.
 *
 * @param mean E[Z]
 * @param total Var Z
 * @param suppressed E[Var(Z | X)], which the target never feels
 * @param effective Var E[Z | X], which reaches the target
 * @param relative effective / total
 * @param error the standard error of {@code relative}
 * @param information the mean Kullback-Leibler divergence of the law of Z given X from the law of
 *     Z, in nats
 */
public record NoisePoint(
    double time,
    double mean,
    double total,
    double suppressed,
    double effective,
    double relative,
    double error,
    double information) {

  /** A time at which nothing is known. */
  public static NoisePoint unknown(double time) {
    double none = Double.NaN;
    return new NoisePoint(time, none, none, none, none, none, none, none);
  }
}
