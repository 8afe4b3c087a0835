package org.uncouple.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.uncouple.report.plot.Scale.Tick;

/**
 * Lines, bands and bars on two axes. Later marks lie on top, undefined values leave gaps, and a
 * mark with an empty label stays out of the legend.
 */
public final class Plot {
  /** Narrow enough for a telephone's screen at nearly its natural size. */
  public static final double WIDTH = 360;

  private static final double TOP = 10;
  private static final double BOTTOM = 200;
  private static final double UNDER_AXIS = 42;
  private static final double LEAST_MARGIN = 54;
  private static final double BAND_OPACITY = 0.25;
  private static final double BAR_OPACITY = 0.6;
  private static final Pen GRID = Pen.thin("#e6e6e6");
  private static final Pen RULE = Pen.thin(Pen.GREY);

  /** The least and the greatest value seen along one axis. */
  private static final class Extent {
    final Axis axis;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;

    Extent(Axis axis) {
      this.axis = axis;
    }

    void add(double... values) {
      for (double value : values) {
        if (axis.shows(value)) {
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
    }

    Scale scale(double room) {
      return new Scale(axis, least, most, room);
    }
  }

  private final Extent x;
  private final Extent y;
  private final Legend legend = new Legend();
  private final List<BiConsumer<Markup, Frame>> marks = new ArrayList<>();

  public Plot(Axis x, Axis y) {
    this.x = new Extent(x);
    this.y = new Extent(y);
  }

  /** Makes the upright axis reach this value. */
  public Plot reaching(double value) {
    y.add(value);
    return this;
  }

  public Plot line(String label, Pen pen, double[] xs, double[] ys) {
    legend.line(label, pen);
    return mark(xs, ys, (svg, frame) -> pen.stroke(svg, frame.line(xs, ys)));
  }

  /** A line with a dot at each point. */
  public Plot points(String label, Pen pen, double[] xs, double[] ys) {
    line(label, pen, xs, ys);
    marks.add(
        (svg, frame) -> {
          svg.open("g", "fill", pen.colour());
          for (int i = 0; i < xs.length; i++) {
            if (x.axis.shows(xs[i]) && y.axis.shows(ys[i])) {
              svg.empty("circle", "cx", frame.across(xs[i]), "cy", frame.up(ys[i]), "r", 2.5);
            }
          }
          svg.close();
        });
    return this;
  }

  /** A pale area between two lines, to lie under others. */
  public Plot band(String label, String colour, double[] xs, double[] lows, double[] highs) {
    return area(label, colour, BAND_OPACITY, xs, lows, highs);
  }

  /** One layer of a stack of areas. */
  public Plot layer(String label, String colour, double[] xs, double[] lows, double[] highs) {
    return area(label, colour, BAR_OPACITY, xs, lows, highs);
  }

  /** A distribution as bars. */
  public Plot bars(String label, String colour, Bars bars, Bars.Law law) {
    double[] edges = bars.edges();
    double[] heights = bars.heights(law);
    legend.area(label, colour, BAR_OPACITY);
    double margin = 0.4 * bars.width();
    x.add(edges[0] - margin, edges[heights.length] + margin);
    return mark(
        edges,
        heights,
        (svg, frame) -> {
          StringBuilder data = new StringBuilder();
          for (int i = 0; i < heights.length; i++) {
            double left = frame.across(edges[i]);
            double right = frame.across(edges[i + 1]);
            double gap = (right - left) / 16;
            if (heights[i] > 0 && x.axis.shows(edges[i]) && x.axis.shows(edges[i + 1])) {
              data.append(Markup.path("M", left + gap, frame.bottom(), "V", frame.up(heights[i])));
              data.append(Markup.path("H", right - gap, "V", frame.bottom(), "Z"));
            }
          }
          fill(svg, data.toString(), colour, BAR_OPACITY);
        });
  }

  /** A distribution as a line through the tops of its bars, with dots where they are few. */
  public Plot outline(String label, Pen pen, Bars bars, Bars.Law law) {
    double[] middles = bars.middles();
    x.add(bars.edges());
    return middles.length <= 12
        ? points(label, pen, middles, bars.heights(law))
        : line(label, pen, middles, bars.heights(law));
  }

  /** A bar from 0 in one row of an upright axis of categories. */
  public Plot row(int category, String colour, double value) {
    x.add(0, value);
    marks.add(
        (svg, frame) -> {
          if (x.axis.shows(value)) {
            String top = Markup.path("M", frame.across(0), frame.up(category - 0.3));
            String rest = Markup.path("H", frame.across(value), "V", frame.up(category + 0.3));
            fill(svg, top + rest + Markup.path("H", frame.across(0), "Z"), colour, 0.85);
          }
        });
    return this;
  }

  /** An upright line across the plot. */
  public Plot threshold(String label, Pen pen, double value) {
    if (x.axis.shows(value)) {
      x.add(value);
      legend.line(label, pen);
      marks.add(
          (svg, frame) ->
              pen.stroke(svg, Markup.path("M", frame.across(value), TOP, "V", frame.bottom())));
    }
    return this;
  }

  public Drawing draw(String description) {
    Scale upright = y.scale(Double.POSITIVE_INFINITY);
    double left = Math.max(LEAST_MARGIN, upright.widestLabel() + 28);
    Scale level = x.scale(WIDTH - left - 30);
    double right = WIDTH - Math.max(12, level.widestLabel() / 2 + 1);
    Frame frame = new Frame(level, upright, left, TOP, right, BOTTOM);
    Markup svg = new Markup();
    grid(svg, frame);
    svg.open("g", "class", "data", "stroke-linejoin", "round");
    marks.forEach(mark -> mark.accept(svg, frame));
    svg.close();
    axes(svg, frame);
    double height = legend.draw(svg, 12, WIDTH - 4, BOTTOM + UNDER_AXIS);
    return new Drawing(WIDTH, height, description, svg);
  }

  /** The marks alone, as small as a word, for a row of a table. */
  public Drawing sparkline(String description) {
    double anyRoom = Double.POSITIVE_INFINITY;
    Frame frame = new Frame(x.scale(anyRoom), y.scale(anyRoom), 1, 2, 71, 24);
    Markup svg = new Markup();
    marks.forEach(mark -> mark.accept(svg, frame));
    return new Drawing(72, 26, description, svg);
  }

  private Plot area(
      String label, String colour, double opacity, double[] xs, double[] lows, double[] highs) {
    legend.area(label, colour, opacity);
    y.add(lows);
    return mark(xs, highs, (svg, frame) -> fill(svg, frame.band(xs, lows, highs), colour, opacity));
  }

  private Plot mark(double[] xs, double[] ys, BiConsumer<Markup, Frame> mark) {
    x.add(xs);
    y.add(ys);
    marks.add(mark);
    return this;
  }

  private static void fill(Markup svg, String data, String colour, double opacity) {
    svg.empty("path", "d", data, "fill", colour, "fill-opacity", Double.toString(opacity));
  }

  private void grid(Markup svg, Frame frame) {
    StringBuilder data = new StringBuilder();
    if (y.axis.kind() == Axis.Kind.CATEGORIES) {
      for (Tick tick : frame.x().ticks()) {
        data.append(Markup.path("M", across(frame, tick), TOP, "V", BOTTOM));
      }
    } else {
      for (Tick tick : frame.y().ticks()) {
        data.append(Markup.path("M", frame.left(), up(tick), "H", frame.right()));
      }
    }
    GRID.stroke(svg, data.toString());
  }

  private static void axes(Markup svg, Frame frame) {
    StringBuilder lines =
        new StringBuilder(Markup.path("M", frame.left(), TOP, "V", BOTTOM, "H", frame.right()));
    svg.open("g", "text-anchor", "end");
    for (Tick tick : frame.y().ticks()) {
      lines.append(Markup.path("M", frame.left(), up(tick), "h-4"));
      svg.element("text", tick.label(), "x", frame.left() - 7, "y", up(tick) + 4);
    }
    svg.close().open("g", "text-anchor", "middle");
    for (Tick tick : frame.x().ticks()) {
      lines.append(Markup.path("M", across(frame, tick), BOTTOM, "v4"));
      svg.element("text", tick.label(), "x", across(frame, tick), "y", BOTTOM + 18);
    }
    double middle = (frame.left() + frame.right()) / 2;
    String level = Lettering.fitted(frame.x().label(), 2 * (WIDTH - middle));
    svg.element("text", level, "class", "label", "x", middle, "y", BOTTOM + 36);
    String turned = Markup.path("translate(", 13, (TOP + BOTTOM) / 2 + 10, ") rotate(-90)");
    String upright = Lettering.fitted(frame.y().label(), BOTTOM + 30);
    svg.element("text", upright, "class", "label", "transform", turned).close();
    RULE.stroke(svg, lines.toString());
  }

  private static double across(Frame frame, Tick tick) {
    return frame.left() + tick.share() * (frame.right() - frame.left());
  }

  private static double up(Tick tick) {
    return BOTTOM - tick.share() * (BOTTOM - TOP);
  }
}
