package org.uncouple.host.swing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.LineAndShapeRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * The plots, in Okabe and Ito's colours for the colour-blind. Each is styled by itself, because
 * JFreeChart's theme is global and belongs to the host.
 */
final class Charts {
  static final Color BLUE = new Color(0x0072B2);
  static final Color ORANGE = new Color(0xE69F00);
  static final Color VERMILION = new Color(0xD55E00);

  private static final List<Color> LINES = List.of(Color.BLACK, ORANGE, BLUE);
  private static final Color GRID = new Color(0xDDDDDD);
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final int MOST_BARS = 200;

  private Charts() {}

  static ChartPanel panel(String name) {
    ChartPanel panel = Widgets.named(name, new ChartPanel(null));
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
    data.addSeries(bars(counts, probabilities));
    XYBarRenderer renderer = new XYBarRenderer(0.1);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setSeriesPaint(0, BLUE);
    NumberAxis molecules = horizontal("Molecules");
    if (areWhole(counts)) {
      molecules.setStandardTickUnits(new NumberTickUnitSource(true));
    }
    return chart(title, new XYPlot(data, molecules, axis("Probability"), renderer), false);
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

  static JFreeChart lines(
      String title, String timeAxis, String valueAxis, XYSeriesCollection data) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    for (int i = 0; i < data.getSeriesCount(); i++) {
      renderer.setSeriesPaint(i, LINES.get(i % LINES.size()));
      renderer.setSeriesStroke(i, new BasicStroke(2));
    }
    return chart(title, new XYPlot(data, horizontal(timeAxis), axis(valueAxis), renderer), true);
  }

  /** Bars, with a mark on each for the level that it is judged against. */
  static JFreeChart barsAndMarks(
      String title, String valueAxis, CategoryDataset bars, CategoryDataset marks) {
    BarRenderer renderer = new BarRenderer();
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setShadowVisible(false);
    renderer.setSeriesPaint(0, BLUE);
    renderer.setMaximumBarWidth(0.12);
    CategoryAxis methods = new CategoryAxis("Method");
    methods.setLabelFont(TEXT);
    methods.setTickLabelFont(TEXT);
    CategoryPlot plot =
        new CategoryPlot(marks, methods, axis(valueAxis), new LineAndShapeRenderer(false, true));
    plot.getRenderer().setSeriesPaint(0, ORANGE);
    plot.setDataset(1, bars);
    plot.setRenderer(1, renderer);
    plot.setRangeGridlinePaint(GRID);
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

  private static JFreeChart chart(String title, Plot plot, boolean legend) {
    if (plot instanceof XYPlot xy) {
      xy.setDomainGridlinePaint(GRID);
      xy.setRangeGridlinePaint(GRID);
    }
    plot.setBackgroundPaint(Color.WHITE);
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 13f), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }
}
