package org.uncouple.filter.exact;

/**
 * What the exact filter is expected to cost on one core, to within a factor of a few.
 *
 * @param states the states of the component within the expected ranges. Past the limit this is only
 *     a lower bound, and it is infinite where the filter does not apply
 * @param setupSeconds spent once, on what all paths share
 */
public record ExactCost(double states, double setupSeconds, double nanosPerPath) {
  public boolean feasible() {
    return states <= ExactFilters.STATE_LIMIT;
  }
}
