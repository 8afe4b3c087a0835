package org.uncouple.host.swing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * The plots, in Okabe and Ito's colours for the colour-blind. Each is styled by itself, because
 * JFreeChart's theme is global and belongs to the host.
 */
final class Charts {
  static final Color BLUE = new Color(0x0072B2);
  static final Color ORANGE = new Color(0xE69F00);
  static final Color VERMILION = new Color(0xD55E00);

  private static final List<Color> LINES =
      List.of(Color.BLACK, BLUE, ORANGE, new Color(0x009E73), new Color(0xCC79A7), VERMILION);
  private static final BasicStroke DASHED =
      new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  private static final DecimalFormatSymbols SYMBOLS = DecimalFormatSymbols.getInstance(Locale.ROOT);
  private static final Color GRID = new Color(0xDDDDDD);
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final int MOST_BARS = 200;

  /** A line of a plot. Its colour is a place in the palette. */
  record Curve(XYSeries points, int colour, boolean dashed) {
    Curve(String label, int colour, boolean dashed) {
      this(new XYSeries(label, false), colour, dashed);
    }

    /** An undefined value leaves a gap. */
    void add(double x, double y) {
      points.add(x, Double.isFinite(y) ? y : Double.NaN, false);
    }
  }

  private Charts() {}

  static ChartPanel panel(String name, @Nullable JFreeChart chart) {
    ChartPanel panel = Widgets.named(name, new ChartPanel(chart));
    // Its menu would save and print on the event thread.
    panel.setPopupMenu(null);
    panel.setMinimumDrawWidth(0);
    panel.setMinimumDrawHeight(0);
    panel.setMaximumDrawWidth(Integer.MAX_VALUE);
    panel.setMaximumDrawHeight(Integer.MAX_VALUE);
    return panel;
  }

  static JFreeChart band(String timeAxis, double[] times, double[] mean, double[] sd) {
    YIntervalSeries series = new YIntervalSeries("mean");
    for (int i = 0; i < times.length; i++) {
      double spread = Double.isNaN(sd[i]) ? 0 : sd[i];
      series.add(times[i], mean[i], mean[i] - spread, mean[i] + spread);
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(series);
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesPaint(0, BLUE);
    renderer.setSeriesFillPaint(0, BLUE);
    renderer.setSeriesStroke(0, new BasicStroke(2));
    renderer.setAlpha(0.2f);
    XYPlot plot = new XYPlot(data, horizontal(timeAxis), axis("Molecules"), renderer);
    return chart("Mean ± standard deviation", plot, false);
  }

  static JFreeChart histogram(String title, double[] counts, double[] probabilities) {
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    XYIntervalSeries bars = bars(counts, probabilities);
    data.addSeries(bars);
    double width = counts.length == 0 ? 1 : bars.getXHighValue(0) - bars.getXLowValue(0);
    String height =
        width == 1 || counts.length == 1
            ? "Probability"
            : "Probability (bars of " + Words.number(width) + ")";
    XYBarRenderer renderer = new XYBarRenderer(0.1);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setSeriesPaint(0, BLUE);
    NumberAxis molecules = horizontal("Molecules");
    if (areWhole(counts)) {
      molecules.setStandardTickUnits(new NumberTickUnitSource(true));
    }
    return chart(title, new XYPlot(data, molecules, axis(height), renderer), false);
  }

  /** One bar for each whole count, or for each of some equal ranges where there are too many. */
  static XYIntervalSeries bars(double[] counts, double[] probabilities) {
    XYIntervalSeries series = new XYIntervalSeries("probability");
    if (counts.length == 0) {
      return series;
    }
    double span = counts[counts.length - 1] - counts[0];
    boolean whole = areWhole(counts) || span == 0;
    double width = whole ? Math.floor(span / MOST_BARS) + 1 : span / (MOST_BARS / 4.0);
    double[] sums = new double[(int) (span / width) + 1];
    for (int i = 0; i < counts.length; i++) {
      sums[(int) ((counts[i] - counts[0]) / width)] += probabilities[i];
    }
    for (int bar = 0; bar < sums.length; bar++) {
      double left = counts[0] + bar * width - (whole ? 0.5 : 0);
      series.add(left + width / 2, left, left + width, sums[bar], 0, sums[bar]);
    }
    return series;
  }

  static JFreeChart lines(String title, String xAxis, String yAxis, List<Curve> curves) {
    return curves(title, xAxis, yAxis, curves, new XYLineAndShapeRenderer(true, false));
  }

  /** Curves over the count of molecules, each level until its next point. */
  static JFreeChart steps(String title, String yAxis, List<Curve> curves) {
    return curves(title, "Molecules", yAxis, curves, new XYStepRenderer());
  }

  /** Gives a chart a logarithmic horizontal axis. */
  static JFreeChart logarithmic(JFreeChart chart) {
    LogAxis axis = new LogAxis(chart.getXYPlot().getDomainAxis().getLabel());
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    axis.setNumberFormatOverride(new DecimalFormat("0.######", SYMBOLS));
    axis.setStandardTickUnits(new NumberTickUnitSource(true));
    chart.getXYPlot().setDomainAxis(axis);
    return chart;
  }

  private static JFreeChart curves(
      String title, String xAxis, String yAxis, List<Curve> curves, XYLineAndShapeRenderer lines) {
    XYSeriesCollection data = new XYSeriesCollection();
    for (Curve curve : curves) {
      int series = data.getSeriesCount();
      data.addSeries(curve.points());
      lines.setSeriesPaint(series, LINES.get(curve.colour() % LINES.size()));
      lines.setSeriesStroke(
          series, curve.dashed() ? DASHED : new BasicStroke(curve.colour() == 0 ? 3 : 2));
    }
    // Drawn piece by piece, a dashed line would start its pattern again at every point.
    lines.setDrawSeriesLineAsPath(true);
    lines.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
    XYPlot plot = new XYPlot(data, horizontal(xAxis), axis(yAxis), lines);
    // The first curve is what the others are judged against, and must not hide them.
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    return chart(title, plot, true);
  }

  private static boolean areWhole(double[] counts) {
    return Arrays.stream(counts).allMatch(count -> count == Math.rint(count));
  }

  private static NumberAxis horizontal(String label) {
    NumberAxis axis = axis(label);
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    return axis;
  }

  private static JFreeChart chart(String title, XYPlot plot, boolean legend) {
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setBackgroundPaint(Color.WHITE);
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 13f), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }
}
