package org.uncouple.simulation;

import java.util.Arrays;

/** The hazards of a small network, kept by its generated {@link Kernel}. */
final class KernelHazards implements Hazards {
  private final Kernel kernel;
  private final double[] state;
  private final boolean[] blocked;
  private final double[] hazards;

  KernelHazards(Kernel kernel, int size, PathState path) {
    this.kernel = kernel;
    state = path.state;
    blocked = path.blocked;
    hazards = new double[size + 1];
  }

  @Override
  public void refresh() {
    kernel.refresh(state, hazards, blocked);
  }

  @Override
  public void touch(int slot) {
    // So few hazards are quicker to recompute than to look up.
  }

  @Override
  public void catchUp() {
    refresh();
  }

  @Override
  public double total() {
    return hazards[hazards.length - 1];
  }

  @Override
  public int fire(double pick) {
    return kernel.fire(state, hazards, blocked, pick);
  }

  @Override
  public double get(int position) {
    return hazards[position];
  }

  @Override
  public void clear(int position) {
    hazards[position] = 0;
    hazards[hazards.length - 1] = Arrays.stream(hazards, 0, hazards.length - 1).sum();
  }
}
