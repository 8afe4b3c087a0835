package org.uncouple.filter.linear;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The linear filter on one span of constant gain G, solved once for all paths.
 *
 * <p>Between firings δ' = (A - G C) δ - G μ(t), which is linear in x = (δ, time into the span, 1).
 * Its exponential is tabulated as cubics, on four bins for each doubling of the waiting time, so
 * one look-up covers any wait however stiff the environment is.
 */
final class Kernel {
  private static final int BINS_PER_DOUBLING = 4;
  private static final int FRACTION_BITS = 50;
  private static final double FIRST_BIN = 0.25;
  private static final double TABLE_TOLERANCE = 2e-4;

  /** Covers extremes that lie between the points at which they were looked for. */
  private static final double BOUND_MARGIN = 0.01;

  final double from;
  final double to;

  private final int size;
  private final int width;
  private final int channels;
  private final double[] gain;
  private final double[] readout;
  private final double[] highest;
  private final double[] lowest;
  private final double[] cubics;
  private final double inverseFirstBin;
  private double tableError;

  private Kernel(LinearEnvironment environment, Gains.Span span, double from, double to) {
    this.from = from;
    this.to = to;
    size = environment.size();
    width = size + 2;
    channels = span.gain().numCols;
    gain = Matrices.transposed(span.gain()).data;
    DMatrixRMaj hazards = new DMatrixRMaj(channels, width);
    CommonOps_DDRM.insert(environment.signals(), hazards, 0, 0);
    for (int k = 0; k < channels; k++) {
      hazards.set(k, size, environment.schedule().coefficient(span.segment(), 2 * k + 1));
      hazards.set(k, size + 1, environment.schedule().value(span.segment(), k, from));
    }
    readout = hazards.data;
    DMatrixRMaj generator = new DMatrixRMaj(width, width);
    CommonOps_DDRM.insert(
        Matrices.scaled(-1, Matrices.times(span.gain(), hazards)), generator, 0, 0);
    DMatrixRMaj closedLoop =
        Matrices.plus(Matrices.corner(generator, size, size), 1, environment.drift());
    CommonOps_DDRM.insert(closedLoop, generator, 0, 0);
    generator.set(size, size + 1, 1);
    double firstBin = Math.min(FIRST_BIN / Matrices.norm(closedLoop), (to - from) * (1 + 1e-9));
    inverseFirstBin = 1 / firstBin;
    highest = readout.clone();
    lowest = readout.clone();
    cubics = new double[(bin((to - from) * inverseFirstBin) + 1) * size * width * 4];
    tabulate(generator, hazards, firstBin);
  }

  /** Kernels that cover the span: several if the environment oscillates too long for one table. */
  static void cover(
      LinearEnvironment environment, Gains.Span span, double from, double to, List<Kernel> out) {
    Kernel kernel = new Kernel(environment, span, from, to);
    if (kernel.tableError > TABLE_TOLERANCE && (to - from) * kernel.inverseFirstBin > 1) {
      cover(environment, span, from, (from + to) / 2, out);
      cover(environment, span, (from + to) / 2, to, out);
    } else {
      out.add(kernel);
    }
  }

  private void tabulate(DMatrixRMaj generator, DMatrixRMaj hazards, double firstBin) {
    DMatrixRMaj start = CommonOps_DDRM.identity(width);
    double length = firstBin;
    DMatrixRMaj half = Matrices.shortExponential(generator, length / 2);
    for (int bin = 0; bin < cubics.length / (size * width * 4); bin++) {
      if (bin == 1) {
        length = firstBin / BINS_PER_DOUBLING;
        half = Matrices.shortExponential(generator, length / 2);
      } else if (bin % BINS_PER_DOUBLING == 1) {
        length *= 2;
        half = Matrices.times(half, half);
      }
      DMatrixRMaj middle = Matrices.times(half, start);
      DMatrixRMaj end = Matrices.times(half, middle);
      DMatrixRMaj startSlope = Matrices.times(generator, start);
      DMatrixRMaj endSlope = Matrices.times(generator, end);
      for (int entry = 0; entry < size * width; entry++) {
        // Hermite's cubic, in the fraction of the bin.
        double rise = end.data[entry] - start.data[entry];
        double m0 = length * startSlope.data[entry];
        double m1 = length * endSlope.data[entry];
        int at = (bin * size * width + entry) * 4;
        cubics[at] = start.data[entry];
        cubics[at + 1] = m0;
        cubics[at + 2] = 3 * rise - 2 * m0 - m1;
        cubics[at + 3] = m0 + m1 - 2 * rise;
        if (entry % width < size) {
          double halfway = start.data[entry] + rise / 2 + (m0 - m1) / 8;
          tableError = Math.max(tableError, Math.abs(halfway - middle.data[entry]));
        }
      }
      widenBounds(Matrices.times(hazards, middle));
      widenBounds(Matrices.times(hazards, end));
      start = end;
    }
    for (int at = 0; at < highest.length; at++) {
      double margin = BOUND_MARGIN * (highest[at] - lowest[at]) + 1e-4 * Math.abs(readout[at]);
      highest[at] += margin;
      lowest[at] -= margin;
    }
  }

  private void widenBounds(DMatrixRMaj later) {
    for (int at = 0; at < highest.length; at++) {
      highest[at] = Math.max(highest[at], later.data[at]);
      lowest[at] = Math.min(lowest[at], later.data[at]);
    }
  }

  /** The bin of a wait in units of the first bin: its exponent and two leading bits. */
  private static int bin(double wait) {
    long leading = Double.doubleToRawLongBits(wait) >>> FRACTION_BITS;
    return Math.max(0, (int) leading - Double.MAX_EXPONENT * BINS_PER_DOUBLING + 1);
  }

  /** Writes δ after a wait without firings that starts at the given time. */
  void advance(double[] before, double time, double wait, double[] after) {
    double scaled = wait * inverseFirstBin;
    long trailing = Double.doubleToRawLongBits(scaled) & ((1L << FRACTION_BITS) - 1);
    double x = scaled < 1 ? scaled : trailing * 0x1.0p-50;
    double[] table = cubics;
    int at = bin(scaled) * size * width * 4;
    double elapsed = time - from;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++, at += 4) {
        sum += before[j] * cubic(table, at, x);
      }
      after[i] = sum + (elapsed * cubic(table, at, x) + cubic(table, at + 4, x));
      at += 8;
    }
  }

  private static double cubic(double[] table, int at, double x) {
    return table[at] + x * table[at + 1] + x * x * (table[at + 2] + x * table[at + 3]);
  }

  /** μ_k(t) + C_k δ, which can be negative. */
  double hazard(int channel, double[] deviation, double time) {
    int at = channel * width;
    double sum = readout[at + size + 1] + readout[at + size] * (time - from);
    for (int j = 0; j < size; j++) {
      sum += readout[at + j] * deviation[j];
    }
    return sum;
  }

  /** No total hazard exceeds this before the next firing or the end of the span. */
  double bound(double[] deviation, double time) {
    double total = 0;
    for (int at = 0; at < channels * width; at += width) {
      double sum = highest[at + size + 1] + highest[at + size] * (time - from);
      for (int j = 0; j < size; j++) {
        // The larger of the two products, without a branch that could not be predicted.
        double high = highest[at + j];
        double low = lowest[at + j];
        sum += 0.5 * ((high + low) * deviation[j] + (high - low) * Math.abs(deviation[j]));
      }
      total += sum > 0 ? sum : 0;
    }
    return total;
  }

  void jump(int channel, double[] deviation) {
    for (int i = 0; i < size; i++) {
      deviation[i] += gain[channel * size + i];
    }
  }
}
