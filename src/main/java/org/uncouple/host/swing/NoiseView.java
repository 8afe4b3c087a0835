package org.uncouple.host.swing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import org.jspecify.annotations.Nullable;
import org.uncouple.NoiseAnalysis;
import org.uncouple.NoiseAnalysis.Noise;
import org.uncouple.Sweep;
import org.uncouple.host.swing.Charts.Curve;
import org.uncouple.host.swing.ResultTabs.Page;

/** How much of each modulator's noise the target feels, and what that adds to its variance. */
final class NoiseView {
  private static final List<String> HEADINGS =
      List.of(
          "At the end",
          "Total",
          "Suppressed",
          "Effective",
          "Relative",
          "Its error",
          "Information (nats)");

  private final NoiseAnalysis analysis;
  private final String timeAxis;

  private NoiseView(NoiseAnalysis analysis) {
    this.analysis = analysis;
    this.timeAxis = Words.timeAxis(analysis.model());
  }

  static Page of(NoiseAnalysis analysis, Function<String, String> labels, @Nullable Sweep sweep) {
    NoiseView view = new NoiseView(analysis);
    List<String> modulators = analysis.modulators();
    JTabbedPane tabs = Widgets.named("noisePages", new JTabbedPane(JTabbedPane.BOTTOM));
    tabs.addTab(
        "Effective noise",
        Widgets.pages("Modulator", "modulator", modulators, labels, view::effectiveNoise));
    tabs.addTab(
        "The target's variance",
        Widgets.pages("Species", "noisySpecies", analysis.species(), labels, view::variance));
    if (sweep != null) {
      tabs.addTab(
          "Sweep",
          Widgets.pages("Modulator", "swept", modulators, labels, id -> view.swept(id, sweep)));
    }
    String caption = Words.ensemble(analysis.settings()) + ".\n";
    return new Page(caption + String.join("\n", analysis.remarks()), tabs);
  }

  private JComponent effectiveNoise(String modulator) {
    List<Curve> curves = new ArrayList<>();
    List<List<Object>> cells = new ArrayList<>();
    for (boolean analytic : new boolean[] {false, true}) {
      List<Noise> series = analytic ? analysis.analytic(modulator) : analysis.sampled(modulator);
      if (series.isEmpty()) {
        continue;
      }
      String estimate = estimate(analytic);
      if (curves.isEmpty()) {
        curves.add(overTime(new Curve("total", 0, false), series, Noise::total));
      }
      curves.add(
          overTime(new Curve("effective, " + estimate, 1, analytic), series, Noise::effective));
      curves.add(
          overTime(new Curve("suppressed, " + estimate, 2, analytic), series, Noise::suppressed));
      Noise last = series.get(series.size() - 1);
      cells.add(
          List.of(
              estimate,
              last.total(),
              last.suppressed(),
              last.effective(),
              last.relative(),
              last.error(),
              last.information()));
    }
    String title = "The modulator's variance, and the part that the target feels";
    return Widgets.down(
        null,
        Charts.panel("effectiveNoise", Charts.lines(title, timeAxis, "Variance", curves)),
        new JScrollPane(Widgets.table("noiseAtEnd", HEADINGS, cells)));
  }

  private static Curve overTime(Curve curve, List<Noise> series, ToDoubleFunction<Noise> value) {
    series.forEach(noise -> curve.add(noise.time(), value.applyAsDouble(noise)));
    return curve;
  }

  private JComponent variance(String species) {
    Curve total = new Curve("total", 0, false);
    Curve added = new Curve("added by the environment", 1, false);
    Curve intrinsic = new Curve("with the environment at its mean", 2, true);
    for (NoiseAnalysis.Variance at : analysis.variance(species)) {
      total.add(at.time(), at.total());
      added.add(at.time(), at.added());
      intrinsic.add(at.time(), at.intrinsic());
    }
    return Charts.panel(
        "variance",
        Charts.lines(
            "Where the variance comes from",
            timeAxis,
            "Variance (molecules²)",
            List.of(total, added, intrinsic)));
  }

  private JComponent swept(String modulator, Sweep sweep) {
    List<Curve> curves = new ArrayList<>();
    for (boolean analytic : new boolean[] {false, true}) {
      Curve curve = new Curve(estimate(analytic), 1, analytic);
      analysis.sweep().stream()
          .filter(point -> point.modulator().equals(modulator) && point.analytic() == analytic)
          .forEach(point -> curve.add(point.value(), point.noise().relative()));
      if (!curve.points().isEmpty()) {
        curves.add(curve);
      }
    }
    boolean stationary =
        analysis.sweep().stream()
            .filter(point -> point.modulator().equals(modulator))
            .allMatch(point -> Double.isInfinite(point.noise().time()));
    String title = "Relative effective noise " + (stationary ? "at stationarity" : "at the end");
    var chart = Charts.lines(title, sweep.parameter(), "Effective / total", curves);
    return Charts.panel("sweptNoise", sweep.from() > 0 ? Charts.logarithmic(chart) : chart);
  }

  private static String estimate(boolean analytic) {
    return analytic ? "analytic" : "sampled";
  }
}
