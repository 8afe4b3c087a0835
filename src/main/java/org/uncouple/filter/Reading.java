package org.uncouple.filter;

import org.uncouple.reduction.Component;

/** Room for what a filter knows at one time. A filter leaves NaN for what it does not track. */
public final class Reading {
  /** The filtered hazard of each channel. */
  public final double[] hazards;

  /** The conditional mean of each variable. */
  public final double[] means;

  /** The conditional variance of each variable. */
  public final double[] variances;

  public Reading(Component component) {
    hazards = new double[component.channels().size()];
    means = new double[component.variables().size()];
    variances = new double[means.length];
  }
}
