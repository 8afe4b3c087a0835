package org.uncouple.filter.exact;

import java.util.Arrays;

/** Vectors of counts, numbered in the order in which they were first seen. */
final class StateList {
  private static final int FIRST_CAPACITY = 16;

  /** State i is at {@code i * dimension}. */
  double[] counts;

  private final int dimension;

  /** Open addressing: a state's number plus 1, or 0 for a free place. */
  private int[] places = new int[2 * FIRST_CAPACITY];

  private int[] placeOf = new int[FIRST_CAPACITY];
  private int size;

  StateList(int dimension) {
    this.dimension = dimension;
    counts = new double[FIRST_CAPACITY * dimension];
  }

  int size() {
    return size;
  }

  void clear() {
    for (int state = 0; state < size; state++) {
      places[placeOf[state]] = 0;
    }
    size = 0;
  }

  /** The number of the state at an offset in an array. A new one is added at the end. */
  int add(double[] source, int offset) {
    if (size == placeOf.length) {
      grow();
    }
    int mask = places.length - 1;
    int place = hash(source, offset, dimension) & mask;
    while (places[place] != 0) {
      int state = places[place] - 1;
      if (same(counts, state * dimension, source, offset, dimension)) {
        return state;
      }
      place = (place + 1) & mask;
    }
    System.arraycopy(source, offset, counts, size * dimension, dimension);
    placeOf[size] = place;
    places[place] = ++size;
    return size - 1;
  }

  private void grow() {
    int filled = size;
    counts = Arrays.copyOf(counts, 2 * counts.length);
    placeOf = new int[2 * placeOf.length];
    places = new int[2 * places.length];
    size = 0;
    for (int state = 0; state < filled; state++) {
      add(counts, state * dimension);
    }
  }

  static int hash(double[] values, int offset, int length) {
    long mixed = 0;
    for (int i = 0; i < length; i++) {
      // Small whole numbers differ only in their high bits, which a product would push out.
      mixed ^= Double.doubleToRawLongBits(values[offset + i]);
      mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (mixed >>> 33);
  }

  /** Equality of bits, so that NaN is equal to itself. */
  static boolean same(double[] a, int offsetA, double[] b, int offsetB, int length) {
    long difference = 0;
    for (int i = 0; i < length; i++) {
      difference |=
          Double.doubleToRawLongBits(a[offsetA + i]) ^ Double.doubleToRawLongBits(b[offsetB + i]);
    }
    return difference == 0;
  }
}
