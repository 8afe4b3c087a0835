package org.uncouple.result;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a noise analysis found.
 *
 * @param curves for each modulator, the analytic curve and then, if paths were drawn, the sampled
 * @param variances for each target species; empty if no path was drawn
 * @param sweep null unless one was asked for
 */
public record NoiseFindings(
    List<NoiseCurve> curves, List<VarianceSplit> variances, @Nullable NoiseSweep sweep) {

  /** What every output that shows an analytic figure has to say about it. */
  public static final String LOWER_BOUND =
      "The analytic effective noise is a lower bound: it is that of the best linear estimate.";

  public NoiseFindings {
    curves = List.copyOf(curves);
    variances = List.copyOf(variances);
  }

  public Optional<NoiseCurve> curve(String modulator, Estimate estimate) {
    return curves.stream()
        .filter(curve -> curve.modulator().equals(modulator) && curve.estimate() == estimate)
        .findFirst();
  }
}
