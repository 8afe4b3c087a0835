package org.uncouple.simulation;

import java.util.BitSet;
import java.util.List;
import org.uncouple.network.Network;

final class SizeGuard {
  SizeGuard(
      Layout layout,
      PathState path,
      FilteredComponent[] filters,
      List<Firing> firings,
      double maxEvents) {}

  static void checkStart(Network network, BitSet unknown, double end, double maxEvents) {}

  long start() {
    return Long.MAX_VALUE;
  }

  long review(double time, double nextEvent) {
    return Long.MAX_VALUE;
  }
}
