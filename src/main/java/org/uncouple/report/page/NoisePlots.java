package org.uncouple.report.page;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.uncouple.report.plot.Axis;
import org.uncouple.report.plot.Pen;
import org.uncouple.report.plot.Plot;
import org.uncouple.result.NoisePoint;
import org.uncouple.result.VarianceSplit;

/** The plots of a noise analysis, along time or along a sweep. */
final class NoisePlots {
  /** One estimate of one modulator's noise, at each value of the level axis. May be empty. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record Trace(double[] positions, List<NoisePoint> points) {
    double[] of(ToDoubleFunction<NoisePoint> figure) {
      return points.stream().mapToDouble(figure).toArray();
    }

    boolean has(ToDoubleFunction<NoisePoint> figure) {
      return points.stream().mapToDouble(figure).anyMatch(Double::isFinite);
    }
  }

  private NoisePlots() {}

  /** Adds the figures of one modulator, of which at least one estimate must have figures. */
  static void modulator(Page page, Names names, String id, Axis x, Trace analytic, Trace sampled) {
    String name = names.brief(id);
    boolean isSampled = sampled.has(NoisePoint::effective);
    Trace best = isSampled ? sampled : analytic;
    String unit = names.isSpecies(id) ? "molecules²" : "parameter's unit²";
    double[] effective = best.of(NoisePoint::effective);
    double[] both = best.of(point -> point.effective() + point.suppressed());
    page.figure(
        "Its variance, " + (isSampled ? "sampled" : "analytic"),
        name,
        new Plot(x, Axis.fromZero("Variance (" + unit + ")"))
            .layer("effective", Pen.BLUE, best.positions(), new double[both.length], effective)
            .layer("suppressed", Pen.ORANGE, best.positions(), effective, both)
            .line("total", Pen.solid(Pen.BLACK), best.positions(), best.of(NoisePoint::total)));
    page.figure("The share that reaches the target", name, share(x, analytic, sampled));
    Trace informed = sampled.has(NoisePoint::information) ? sampled : analytic;
    if (informed.has(NoisePoint::information)) {
      Plot gain = new Plot(x, Axis.fromZero("Information gain (nats)"));
      gain.line(
          "", Pen.solid(Pen.GREEN), informed.positions(), informed.of(NoisePoint::information));
      page.figure("What the target tells about it", name, gain);
    }
  }

  private static Plot share(Axis x, Trace analytic, Trace sampled) {
    Plot plot = new Plot(x, Axis.fromZero("Effective / total")).reaching(1);
    if (sampled.has(NoisePoint::relative)) {
      double[] lows = sampled.of(point -> Math.max(0, point.relative() - 2 * point.error()));
      double[] highs = sampled.of(point -> point.relative() + 2 * point.error());
      plot.line(
          "sampled", Pen.solid(Pen.BLUE), sampled.positions(), sampled.of(NoisePoint::relative));
      plot.band("± 2 standard errors", Pen.BLUE, sampled.positions(), lows, highs);
    }
    if (analytic.has(NoisePoint::relative)) {
      double[] shares = analytic.of(NoisePoint::relative);
      plot.line(
          "analytic (a lower bound)", Pen.dashed(Pen.VERMILION), analytic.positions(), shares);
    }
    return plot;
  }

  /** Adds the figures of one target species. Feedback can make the added part negative. */
  static void target(Page page, Names names, VarianceSplit split) {
    String name = names.brief(split.species());
    double[] times = of(split, VarianceSplit.Point::time);
    Axis variance = Axis.fromZero("Variance (molecules²)");
    double[] intrinsic = of(split, VarianceSplit.Point::intrinsic);
    page.figure(
        "Its variance",
        name,
        new Plot(names.timeAxis(), variance)
            .line("total", Pen.solid(Pen.BLACK), times, of(split, VarianceSplit.Point::total))
            .line("environment at its mean", Pen.dashed(Pen.ORANGE), times, intrinsic));
    double[] lows = of(split, point -> point.added() - 2 * point.error());
    double[] highs = of(split, point -> point.added() + 2 * point.error());
    page.figure(
        "What the environment adds",
        name,
        new Plot(names.timeAxis(), variance)
            .line("added", Pen.solid(Pen.BLUE), times, of(split, VarianceSplit.Point::added))
            .band("± 2 standard errors", Pen.BLUE, times, lows, highs));
  }

  private static double[] of(VarianceSplit split, ToDoubleFunction<VarianceSplit.Point> figure) {
    return split.points().stream().mapToDouble(figure).toArray();
  }
}
