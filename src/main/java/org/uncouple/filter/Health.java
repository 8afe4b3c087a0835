package org.uncouple.filter;

/**
 * How hard a filter was strained.
 *
 * @param steps the steps that it took
 * @param clamped those at which a mean, variance or hazard had to be forced back into its range
 * @param invented the molecules that this added to means, in units of {@link #INVENTED_UNIT}, which
 *     are whole so that sums do not depend on their order
 * @param lostMass the most probability that truncation cost on any one path
 */
public record Health(long steps, long clamped, long invented, double lostMass) {
  public static final double INVENTED_UNIT = 1e-6;
}
