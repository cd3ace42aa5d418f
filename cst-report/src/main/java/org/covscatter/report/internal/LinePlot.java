package org.covscatter.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.words.Text;

/** Lines over two axes, with optional markers, error bands, a rug, and a legend underneath. */
public final class LinePlot {
  private static final int LEFT = 68;
  private static final int RIGHT = Svg.WIDTH - 16;
  private static final int TOP = 12;
  private static final int BOTTOM = 262;
  private static final int LEGEND_TOP = BOTTOM + 62;
  private static final int LEGEND_LINE = 19;
  private static final String GRID = "#e8e8e8";

  /** How a series is drawn. */
  public enum Stroke {
    /** A solid line. */
    LINE,
    /** A dashed line. */
    DASHED,
    /** A solid line with a dot at each point. */
    MARKED,
    /** Dots alone. */
    DOTS,
    /** Large dots, with the label beside the first and not in the legend. */
    NAMED
  }

  private static final class Series {
    final String label;
    final String colour;
    final Stroke stroke;
    final double[] x;
    final double[] y;
    double[] low = new double[0];
    double[] high = new double[0];

    Series(String label, String colour, Stroke stroke, double[] x, double[] y) {
      this.label = label;
      this.colour = colour;
      this.stroke = stroke;
      this.x = x.clone();
      this.y = y.clone();
    }

    /** The points that have a value; a method may have none at some x. */
    int[] drawn() {
      return IntStream.range(0, x.length).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
    }
  }

  private final String xLabel;
  private final String yLabel;
  private final List<Series> series = new ArrayList<>();
  private boolean logX;
  private boolean wholeX;
  private boolean logY;
  private double[] rug = new double[0];
  private double[] included = new double[0];

  /** Starts a plot with these titles on its axes. */
  public LinePlot(String xLabel, String yLabel) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Makes the horizontal axis logarithmic. */
  public LinePlot logX() {
    logX = true;
    return this;
  }

  /** Labels only whole numbers on the horizontal axis, which counts something. */
  public LinePlot wholeX() {
    wholeX = true;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public LinePlot logY() {
    logY = true;
    return this;
  }

  /** Stretches the vertical axis to these values, such as 0. */
  public LinePlot including(double... y) {
    included = y.clone();
    return this;
  }

  /** Marks values along the horizontal axis. */
  public LinePlot rug(double[] x) {
    rug = x.clone();
    return this;
  }

  /** Adds a series. An empty label keeps it out of the legend, and a NaN skips a point. */
  public LinePlot add(String label, String colour, Stroke stroke, double[] x, double[] y) {
    series.add(new Series(label, colour, stroke, x, y));
    return this;
  }

  /** Shades a band around the series added last, between two values at each of its points. */
  public LinePlot band(double[] low, double[] high) {
    series.get(series.size() - 1).low = low.clone();
    series.get(series.size() - 1).high = high.clone();
    return this;
  }

  /** Draws the plot. */
  public Svg draw() {
    Axis x =
        Axis.over(
            series.stream().flatMapToDouble(s -> Arrays.stream(s.x)), logX, 0.015, LEFT, RIGHT);
    Stream<double[]> heights = series.stream().flatMap(s -> Stream.of(s.y, s.low, s.high));
    Axis y =
        Axis.over(
            Stream.concat(heights, Stream.of(included)).flatMapToDouble(Arrays::stream),
            logY,
            0.07,
            BOTTOM,
            TOP);
    List<Series> inLegend =
        series.stream().filter(s -> !s.label.isEmpty() && s.stroke != Stroke.NAMED).toList();
    int longest = inLegend.stream().mapToInt(s -> Math.min(s.label.length(), 80)).max().orElse(0);
    int entryWidth = 48 + 7 * longest;
    int perLine = Math.max(1, (RIGHT - LEFT) / entryWidth);
    Svg svg = new Svg(LEGEND_TOP - 8 + (inLegend.size() + perLine - 1) / perLine * LEGEND_LINE);
    drawAxes(svg, x, y);
    series.forEach(s -> drawBand(svg, s, x, y));
    series.forEach(s -> drawSeries(svg, s, x, y));
    drawNames(svg, x, y);
    listNumbers(svg);
    double left = (LEFT + RIGHT - Math.min(perLine, inLegend.size()) * entryWidth) / 2.0 + 8;
    for (int i = 0; i < inLegend.size(); i++) {
      int line = i / perLine;
      drawKey(
          svg, inLegend.get(i), left + i % perLine * entryWidth, LEGEND_TOP + line * LEGEND_LINE);
    }
    return svg;
  }

  /** Writes each name beside its dot, and moves it down where it would cover an earlier one. */
  private void drawNames(Svg svg, Axis x, Axis y) {
    List<double[]> labelBoxes = new ArrayList<>();
    for (Series curve :
        series.stream()
            .filter(s -> s.stroke == Stroke.NAMED && s.drawn().length > 0)
            .sorted(Comparator.comparingDouble(s -> -s.y[0]))
            .toList()) {
      String name = Svg.shorten(curve.label, 30);
      double width = 7.0 * name.length();
      double dot = x.pixel(curve.x[0]);
      double left = dot + 8 + width < RIGHT ? dot + 8 : dot - 8 - width;
      double height = y.pixel(curve.y[0]);
      for (double[] box : labelBoxes) {
        height =
            left < box[1] && box[0] < left + width && Math.abs(height - box[2]) < 13
                ? box[2] + 13
                : height;
      }
      labelBoxes.add(new double[] {left, left + width, height});
      svg.text(
          left > dot ? left : left + width,
          height,
          name,
          left > dot ? Svg.Anchor.START : Svg.Anchor.END,
          curve.colour);
    }
  }

  private void listNumbers(Svg svg) {
    svg.numbers("series", xLabel, yLabel, "low", "high");
    for (Series curve : series) {
      String name = curve.label.isEmpty() ? "series " + (series.indexOf(curve) + 1) : curve.label;
      for (int i : curve.drawn()) {
        svg.numbers(
            name,
            curve.x[i],
            curve.y[i],
            curve.low.length > 0 ? curve.low[i] : Double.NaN,
            curve.high.length > 0 ? curve.high[i] : Double.NaN);
      }
    }
    Arrays.stream(rug).forEach(value -> svg.numbers("tick", value, "", "", ""));
  }

  private void drawAxes(Svg svg, Axis x, Axis y) {
    for (double tick : y.ticks()) {
      svg.segment(LEFT, y.pixel(tick), RIGHT, y.pixel(tick), GRID, 1);
      svg.text(LEFT - 7, y.pixel(tick), Text.number(tick, 10), Svg.Anchor.END, Svg.INK);
    }
    for (double tick : x.ticks()) {
      if (wholeX && Math.abs(tick - Math.rint(tick)) > 1e-9) {
        continue;
      }
      svg.segment(x.pixel(tick), BOTTOM, x.pixel(tick), BOTTOM + 4, Svg.INK, 1);
      svg.text(x.pixel(tick), BOTTOM + 15, Text.number(tick, 10), Svg.Anchor.MIDDLE, Svg.INK);
    }
    Arrays.stream(rug)
        .map(value -> Math.rint(x.pixel(value) * 2) / 2)
        .distinct()
        .forEach(pixel -> svg.segment(pixel, BOTTOM - 9, pixel, BOTTOM, Svg.INK, 0.8));
    svg.line(
        new double[] {LEFT, LEFT, RIGHT}, new double[] {TOP, BOTTOM, BOTTOM}, Svg.INK, 1, false);
    svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 36, xLabel, Svg.Anchor.MIDDLE, Svg.INK);
    svg.upwardText(14, (TOP + BOTTOM) / 2.0, yLabel);
  }

  private static void drawBand(Svg svg, Series series, Axis x, Axis y) {
    if (series.low.length > 0) {
      int[] points = series.drawn();
      double[] xs = new double[2 * points.length];
      double[] ys = new double[xs.length];
      for (int i = 0, back = xs.length - 1; i < points.length; i++, back--) {
        xs[i] = x.pixel(series.x[points[i]]);
        xs[back] = xs[i];
        ys[i] = y.pixel(series.high[points[i]]);
        ys[back] = y.pixel(series.low[points[i]]);
      }
      svg.area(xs, ys, series.colour, 0.12);
    }
  }

  private static void drawSeries(Svg svg, Series series, Axis x, Axis y) {
    int[] points = series.drawn();
    double[] xs = Arrays.stream(points).mapToDouble(i -> x.pixel(series.x[i])).toArray();
    double[] ys = Arrays.stream(points).mapToDouble(i -> y.pixel(series.y[i])).toArray();
    if (series.stroke != Stroke.DOTS && series.stroke != Stroke.NAMED) {
      svg.line(xs, ys, series.colour, 1.8, series.stroke == Stroke.DASHED);
    }
    if (series.stroke != Stroke.LINE && series.stroke != Stroke.DASHED) {
      for (int i = 0; i < points.length; i++) {
        String tip = Text.number(series.x[points[i]]) + ", " + Text.number(series.y[points[i]]);
        svg.circle(
            xs[i], ys[i], series.stroke == Stroke.NAMED ? 4.5 : 2.4, series.colour, "none", tip);
      }
    }
  }

  private static void drawKey(Svg svg, Series series, double x, double y) {
    if (series.stroke == Stroke.DOTS) {
      svg.circle(x + 12, y, 2.4, series.colour, "none", series.label);
    } else {
      svg.line(
          new double[] {x, x + 24},
          new double[] {y, y},
          series.colour,
          2.2,
          series.stroke == Stroke.DASHED);
    }
    svg.text(x + 30, y, Svg.shorten(series.label, 80), Svg.Anchor.START, Svg.INK);
  }
}
