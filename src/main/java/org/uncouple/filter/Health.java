package org.uncouple.filter;

/**
 * How hard a filter was strained.
 *
 * @param steps the steps that it took
 * @param clamped those at which a mean, variance or hazard had to be forced back into its range
 * @param lostMass the most probability that truncation cost on any one path
 */
public record Health(long steps, long clamped, double lostMass) {}
