package org.uncouple.simulation;

/**
 * The hazards of a large network, as the leaves of a tree of sums (Gibson and Bruck, 2000). An
 * event recomputes only the hazards that read what it changed, and costs O(log n) for each. Sums
 * are always formed anew from their four children, so no error builds up.
 */
final class TreeHazards implements Hazards {
  /**
   * The children of node i are 4(i - 2) to 4(i - 2) + 3, so each family starts at a multiple of 4.
   */
  private static final int ROOT = 3;

  private final LawTable laws;
  private final double[] state;
  private final boolean[] blocked;
  private final double[] sums;
  private final int firstLeaf;

  TreeHazards(LawTable laws, PathState path) {
    this.laws = laws;
    state = path.state;
    blocked = path.blocked;
    int first = ROOT;
    int width = 1;
    do {
      first = firstChild(first);
      width *= 4;
    } while (width < laws.size());
    firstLeaf = first;
    sums = new double[first + width];
  }

  private static int firstChild(int node) {
    return 4 * (node - 2);
  }

  private static int parent(int node) {
    return (node >> 2) + 2;
  }

  private void sum(int node) {
    int child = firstChild(node);
    sums[node] = (sums[child] + sums[child + 1]) + (sums[child + 2] + sums[child + 3]);
  }

  @Override
  public double refresh() {
    for (int i = 0; i < laws.size(); i++) {
      sums[firstLeaf + i] = laws.hazard(i, state, blocked);
    }
    for (int node = firstLeaf - 1; node >= ROOT; node--) {
      sum(node);
    }
    return sums[ROOT];
  }

  @Override
  public void touchAll(int[] slots) {
    for (int slot : slots) {
      touch(slot);
    }
  }

  @Override
  public void touch(int slot) {
    int previous = 0;
    for (int position : laws.readers(slot)) {
      int leaf = firstLeaf + position;
      sums[leaf] = laws.hazard(position, state, blocked);
      if (previous != 0) {
        climbUntilJoined(previous, leaf);
      }
      previous = leaf;
    }
    if (previous != 0) {
      climb(previous);
    }
  }

  /** Leaves the ancestors that the two share to the second. */
  private void climbUntilJoined(int leaf, int nextLeaf) {
    for (int node = parent(leaf), other = parent(nextLeaf); node != other; ) {
      sum(node);
      node = parent(node);
      other = parent(other);
    }
  }

  private void climb(int leaf) {
    for (int node = leaf; node != ROOT; ) {
      node = parent(node);
      sum(node);
    }
  }

  @Override
  public double catchUp() {
    // Each touch has left the tree up to date.
    return sums[ROOT];
  }

  @Override
  public void fire(Kernel.Driver driver) {
    int position;
    do {
      position = fireAt(driver.uniform() * sums[ROOT]);
    } while (position < 0 || driver.proceeds(position, sums[ROOT]));
  }

  /** Fires the law on whose share the pick falls. Returns -1 if rounding made it miss them all. */
  private int fireAt(double pick) {
    double rest = pick;
    int node = ROOT;
    while (node < firstLeaf) {
      node = firstChild(node);
      // Bit operations stand in for branches here, which would be mispredicted half of the time.
      double pair = sums[node] + sums[node + 1];
      long past = reaches(rest, pair);
      rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(pair) & past);
      node += (int) past & 2;
      double single = sums[node];
      past = reaches(rest, single);
      rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(single) & past);
      node -= (int) past;
    }
    if (!(sums[node] > 0)) {
      return -1;
    }
    int[] changes = laws.changes(node - firstLeaf);
    for (int i = 0; i < changes.length; i += 2) {
      state[changes[i]] += changes[i + 1];
    }
    for (int i = 0; i < changes.length; i += 2) {
      touch(changes[i]);
    }
    return node - firstLeaf;
  }

  /** All ones if {@code value >= bound}, else 0. Doubles that are not negative order as longs. */
  private static long reaches(double value, double bound) {
    long magnitude = Double.doubleToRawLongBits(bound) & Long.MAX_VALUE;
    return (magnitude - 1 - (Double.doubleToRawLongBits(value) & Long.MAX_VALUE)) >> 63;
  }

  @Override
  public double get(int position) {
    return sums[firstLeaf + position];
  }

  @Override
  public double clear(int position) {
    sums[firstLeaf + position] = 0;
    climb(firstLeaf + position);
    return sums[ROOT];
  }
}
