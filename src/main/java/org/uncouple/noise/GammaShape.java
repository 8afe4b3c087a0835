package org.uncouple.noise;

import org.apache.commons.math3.special.Gamma;

/** Entropy and mean logarithm of Gamma laws, in forms that stay accurate for any shape k. */
final class GammaShape {
  /** From here on, the asymptotic series are good to 1e-9. */
  private static final double LARGE = 12;

  private GammaShape() {}

  /** E[ln Z] - ln E[Z] = ψ(k) - ln k. */
  static double logGap(double shape) {
    double k = shape;
    double gap = 0;
    for (; k < LARGE; k++) {
      gap -= 1 / k;
    }
    double x = 1 / k;
    return gap
        + Math.log(k / shape)
        - x * (0.5 + x * (1 / 12.0 - x * x * (1 / 120.0 - x * x / 252)));
  }

  /** In nats. */
  static double entropy(double shape, double variance) {
    double x = 1 / shape;
    // What Stirling's formula leaves of ln Γ(k).
    double stirling =
        shape >= LARGE
            ? x * (1 / 12.0 - x * x * (1 / 360.0 - x * x / 1260))
            : Gamma.logGamma(shape)
                - ((shape - 0.5) * Math.log(shape) - shape + Math.log(2 * Math.PI) / 2);
    return Math.log(2 * Math.PI * variance) / 2 + stirling + (1 - shape) * logGap(shape);
  }
}
