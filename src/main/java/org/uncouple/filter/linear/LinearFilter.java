package org.uncouple.filter.linear;

import java.util.Arrays;
import org.uncouple.filter.Filter;
import org.uncouple.filter.Health;
import org.uncouple.filter.RandomStream;
import org.uncouple.filter.Reading;

/**
 * One path of the linear filter, by thinning (Lewis and Shedler, 1979) under local bounds. Nothing
 * but its own firings moves it, so it can look ahead as far as the next one.
 */
final class LinearFilter implements Filter {
  private final Kernel[] kernels;
  private final int channels;
  private final RandomStream random;

  // Where the filter stands, and where it will stand at its next firing.
  private final Place now;
  private final Place next;
  private final Place looked;
  private int firing;
  private boolean planned;
  private long steps;
  private long clamped;

  LinearFilter(Kernel[] kernels, int size, int channels, RandomStream random) {
    this.kernels = kernels;
    this.channels = channels;
    this.random = random;
    this.now = new Place(size);
    this.next = new Place(size);
    this.looked = new Place(size);
  }

  @Override
  public void start(double[] state) {
    Arrays.fill(next.deviation, 0);
    next.time = 0;
    next.span = 0;
    planned = false;
  }

  @Override
  public double resume(double time, double until, double[] state) {
    if (!planned) {
      now.set(next);
      firing = findFiring();
      planned = true;
    }
    return firing == NONE ? Double.POSITIVE_INFINITY : next.time;
  }

  private int findFiring() {
    while (true) {
      Kernel kernel = kernels[next.span];
      double bound = kernel.bound(next.deviation, next.time);
      double candidate = next.time + random.exponential() / bound;
      steps++;
      if (candidate < kernel.to) {
        next.advance(kernel, candidate);
        int channel = choose(kernel, bound);
        if (channel != NONE) {
          return channel;
        }
      } else if (next.span + 1 < kernels.length) {
        next.advance(kernel, kernel.to);
        next.span++;
      } else {
        return NONE;
      }
    }
  }

  private int choose(Kernel kernel, double bound) {
    double threshold = random.uniform() * bound;
    double total = 0;
    int chosen = NONE;
    for (int channel = 0; channel < channels; channel++) {
      double hazard = kernel.hazard(channel, next.deviation, next.time);
      if (hazard < 0) {
        clamped++;
      } else {
        total += hazard;
        chosen = chosen == NONE && threshold < total ? channel : chosen;
      }
    }
    // A bound that fails caps the hazard, which is a clamp like any other.
    clamped += total > bound ? 1 : 0;
    return chosen;
  }

  @Override
  public int wake() {
    kernels[next.span].jump(firing, next.deviation);
    planned = false;
    return firing;
  }

  @Override
  public void assign(double time, int slot, double value) {
    throw new IllegalStateException("no event sets an environment that has the linear filter");
  }

  @Override
  public void peek(double time, Reading reading) {
    looked.set(planned ? now : next);
    while (time > kernels[looked.span].to && looked.span + 1 < kernels.length) {
      looked.advance(kernels[looked.span], kernels[looked.span].to);
      looked.span++;
    }
    Kernel kernel = kernels[looked.span];
    looked.advance(kernel, Math.min(time, kernel.to));
    for (int channel = 0; channel < channels; channel++) {
      reading.hazards[channel] = Math.max(0, kernel.hazard(channel, looked.deviation, time));
    }
    Arrays.fill(reading.means, Double.NaN);
    Arrays.fill(reading.variances, Double.NaN);
  }

  @Override
  public Health health() {
    return new Health(steps, clamped, 0);
  }

  /** δ at a time, and the span that holds that time. */
  private static final class Place {
    private final double[] deviation;
    private final double[] spare;
    private double time;
    private int span;

    Place(int size) {
      deviation = new double[size];
      spare = new double[size];
    }

    void set(Place other) {
      for (int i = 0; i < deviation.length; i++) {
        deviation[i] = other.deviation[i];
      }
      time = other.time;
      span = other.span;
    }

    void advance(Kernel kernel, double later) {
      kernel.advance(deviation, time, later - time, spare);
      for (int i = 0; i < deviation.length; i++) {
        deviation[i] = spare[i];
      }
      time = later;
    }
  }
}
