package org.uncouple.noise;

import org.uncouple.filter.RandomStream;

/** The joint law of some environmental factors. Threads share it. */
interface FactorLaw {
  double mean(int factor);

  double variance(int factor);

  /** Writes one draw of each factor to the start of the array. */
  void draw(RandomStream random, double[] values);
}
