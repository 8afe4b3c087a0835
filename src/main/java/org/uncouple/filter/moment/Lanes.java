package org.uncouple.filter.moment;

import java.util.Map;
import java.util.WeakHashMap;
import org.uncouple.compile.Block;

/**
 * Spreads filters over a few copies of their code. HotSpot inlines a filter's formulas only where a
 * copy sees one or two kinds, so filters share a lane if they share a block, and else take turns.
 */
final class Lanes {
  private static final int LANES = 4;

  private final Map<Block, Integer> given = new WeakHashMap<>();
  private int next;

  synchronized int of(Block rates) {
    return given.computeIfAbsent(rates, unused -> next = (next + 1) % LANES);
  }
}
