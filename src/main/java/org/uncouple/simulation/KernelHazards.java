package org.uncouple.simulation;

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
    hazards = new double[size];
  }

  @Override
  public double refresh() {
    return kernel.refresh(state, hazards, blocked);
  }

  @Override
  public void touch(int slot) {
    // So few hazards are quicker to recompute than to look up.
  }

  @Override
  public void touchAll(int[] slots) {}

  @Override
  public double catchUp() {
    return refresh();
  }

  @Override
  public void fire(Kernel.Driver driver) {
    kernel.fire(state, hazards, blocked, driver);
  }

  @Override
  public double get(int position) {
    return hazards[position];
  }

  @Override
  public double clear(int position) {
    hazards[position] = 0;
    double sum = 0;
    for (double hazard : hazards) {
      sum += hazard;
    }
    return sum;
  }
}
