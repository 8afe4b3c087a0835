package org.uncouple.advice;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * A component linearised at one span of a forecast: the linear noise approximation.
 *
 * @param drift J
 * @param covariance P, from the hidden noise alone
 * @param sources the hidden reactions and other noise
 * @param channels the modulated hazards
 */
record Snapshot(
    double from,
    double to,
    DMatrixRMaj drift,
    DMatrixRMaj covariance,
    List<Term> sources,
    List<Term> channels) {

  /**
   * One hazard near the mean.
   *
   * @param change u
   * @param mean E[a]
   * @param slopes b, the gradient
   * @param curvature E[a] - a(E[Z])
   * @param doubt how much of E[a] a two-moment closure may get wrong
   * @param jumps whether it is a reaction, not a diffusion
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Term(
      double[] change,
      double mean,
      double[] slopes,
      double curvature,
      double doubt,
      boolean jumps) {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Σ E[a] u uᵀ. */
  static DMatrixRMaj noise(List<Term> sources, int size) {
    DMatrixRMaj noise = new DMatrixRMaj(size, size);
    sources.forEach(source -> addOuter(noise, source.mean(), source.change(), source.change()));
    return noise;
  }

  static void addOuter(DMatrixRMaj sum, double weight, double[] left, double[] right) {
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length && left[i] != 0; j++) {
        sum.add(i, j, weight * left[i] * right[j]);
      }
    }
  }
}
