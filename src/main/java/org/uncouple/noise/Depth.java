package org.uncouple.noise;

/** How much of an environment's moments to find. Each includes those before it. */
enum Depth {
  MEANS,
  /** The covariance with nothing observed. */
  TOTAL,
  /** The covariance that the linear filter is left with. */
  SUPPRESSED
}
