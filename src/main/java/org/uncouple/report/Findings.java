package org.uncouple.report;

import org.jspecify.annotations.Nullable;
import org.uncouple.result.ApproximateDistribution;
import org.uncouple.result.Comparison;
import org.uncouple.result.Ensemble;
import org.uncouple.result.NoiseFindings;

/** What one command found, for results.xml and the report. */
public record Findings(
    @Nullable Ensemble ensemble,
    @Nullable NoiseFindings noise,
    @Nullable ApproximateDistribution distribution,
    @Nullable Comparison comparison) {

  public static Findings of(Ensemble ensemble) {
    return new Findings(ensemble, null, null, null);
  }

  public static Findings of(NoiseFindings noise) {
    return new Findings(null, noise, null, null);
  }

  public static Findings of(ApproximateDistribution distribution) {
    return new Findings(null, null, distribution, null);
  }

  public static Findings of(Comparison comparison) {
    return new Findings(null, null, null, comparison);
  }
}
