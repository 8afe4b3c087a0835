package org.uncouple.filter;

/** The filters, from the most exact to the least. */
public enum FilterKind {
  /** The conditional distribution itself, on a finite or truncated state space. */
  EXACT,
  /** Conditional mean and covariance, with a closure for the third cumulant. */
  MOMENTS,
  /** The best linear estimate, whose covariance is the same on every path. */
  LINEAR
}
