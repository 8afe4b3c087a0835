package org.uncouple.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.uncouple.result.ApproximateDistribution;
import org.uncouple.result.Comparison;
import org.uncouple.result.CountLaw;
import org.uncouple.result.Estimate;
import org.uncouple.result.NoiseCurve;
import org.uncouple.result.NoiseFindings;
import org.uncouple.result.NoisePoint;
import org.uncouple.result.NoiseSweep;
import org.uncouple.result.VarianceSplit;

/** The CSV files of the noise, distribution and compare commands. */
public final class NoiseTables {
  private static final List<String> NOISE_COLUMNS =
      List.of(
          "modulator",
          "estimate",
          "time",
          "mean",
          "total",
          "suppressed",
          "effective",
          "relative",
          "error",
          "information");

  private NoiseTables() {}

  /** Adds noise.csv and variance.csv, and sweep.csv if there was a sweep. */
  public static void add(ResultFolder files, NoiseFindings findings) {
    files.text("noise.csv", out -> noise(out, findings.curves()));
    files.text("variance.csv", out -> variances(out, findings.variances()));
    NoiseSweep sweep = findings.sweep();
    if (sweep != null) {
      files.text("sweep.csv", out -> sweep(out, sweep));
    }
  }

  /** Adds distribution.csv and summary.csv, in the form that a simulation gives them. */
  public static void add(ResultFolder files, ApproximateDistribution distribution) {
    files.text("distribution.csv", out -> distribution(out, distribution));
    files.text("summary.csv", out -> summary(out, distribution));
  }

  /** Adds compare.csv. */
  public static void add(ResultFolder files, Comparison comparison) {
    files.text("compare.csv", out -> comparison(out, comparison));
  }

  private static void noise(Writer out, List<NoiseCurve> curves) throws IOException {
    Csv csv = new Csv(out, NOISE_COLUMNS);
    for (NoiseCurve curve : curves.stream().filter(NoiseCurve::isCovered).toList()) {
      for (NoisePoint point : curve.points()) {
        endWith(csv, curve.modulator(), curve.estimate(), point);
      }
    }
  }

  private static void sweep(Writer out, NoiseSweep sweep) throws IOException {
    List<String> header = new ArrayList<>(List.of("parameter", "value"));
    header.addAll(NOISE_COLUMNS);
    Csv csv = new Csv(out, header);
    for (NoiseSweep.Row row : sweep.rows()) {
      csv.text(sweep.parameter()).number(row.value());
      endWith(csv, row.modulator(), row.estimate(), row.noise());
    }
  }

  private static void endWith(Csv csv, String modulator, Estimate estimate, NoisePoint point)
      throws IOException {
    csv.row(
        modulator,
        estimate.label(),
        point.time(),
        point.mean(),
        point.total(),
        point.suppressed(),
        point.effective(),
        point.relative(),
        point.error(),
        point.information());
  }

  private static void variances(Writer out, List<VarianceSplit> splits) throws IOException {
    Csv csv = new Csv(out, "species", "time", "total", "intrinsic", "added", "error");
    for (VarianceSplit split : splits) {
      for (VarianceSplit.Point at : split.points()) {
        csv.row(split.species(), at.time(), at.total(), at.intrinsic(), at.added(), at.error());
      }
    }
  }

  private static void distribution(Writer out, ApproximateDistribution distribution)
      throws IOException {
    Csv csv = new Csv(out, "time", "species", "count", "probability");
    for (ApproximateDistribution.Slice slice : distribution.slices()) {
      CountLaw law = slice.law();
      for (long count = law.first(); count <= law.last(); count++) {
        if (law.probability(count) > 0) {
          csv.row(slice.time(), distribution.species(), count, law.probability(count));
        }
      }
    }
  }

  private static void summary(Writer out, ApproximateDistribution distribution) throws IOException {
    String species = distribution.species();
    Csv csv = new Csv(out, "time", species + "-mean", species + "-sd");
    for (ApproximateDistribution.Slice slice : distribution.slices()) {
      csv.row(slice.time(), slice.law().mean(), Math.sqrt(slice.law().variance()));
    }
  }

  private static void comparison(Writer out, Comparison comparison) throws IOException {
    Csv csv = new Csv(out, "method", "species", "distance", "floor", "mean", "variance", "seconds");
    for (Comparison.Row row : comparison.rows()) {
      csv.row(
          row.method(),
          row.species(),
          row.distance(),
          row.floor(),
          row.mean(),
          row.variance(),
          row.seconds());
    }
  }
}
