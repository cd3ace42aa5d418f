package org.covscatter.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.covscatter.internal.words.Text;

/**
 * Named points in a square whose two axes have the same range, with the diagonal on which both
 * values are equal.
 */
public final class ScatterPlot {
  private static final int SIDE = 300;
  private static final int LEFT = (Svg.WIDTH - SIDE) / 2;
  private static final int TOP = 12;
  private static final int BOTTOM = TOP + SIDE;
  private static final int LONGEST_LABEL = 44;

  private record Point(String name, double x, double y, String colour) {}

  private final String xLabel;
  private final String yLabel;
  private final boolean log;
  private final List<Point> points = new ArrayList<>();

  /** Starts a plot. On logarithmic axes, a 0 is drawn at the edge. */
  public ScatterPlot(String xLabel, String yLabel, boolean log) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.log = log;
  }

  /** Adds a point, whose name a browser shows under the pointer. */
  public void add(String name, double x, double y, String colour) {
    points.add(new Point(name, x, y, colour));
  }

  /** Draws the plot, with a legend of texts and their colours. */
  public Svg draw(List<Map.Entry<String, String>> legend) {
    Axis x =
        Axis.over(
            points.stream().flatMapToDouble(point -> DoubleStream.of(point.x, point.y)),
            log,
            0.05,
            LEFT,
            LEFT + SIDE);
    Axis y = new Axis(x.low(), x.high(), log, BOTTOM, TOP);
    List<String> xLines = Svg.wrap(xLabel, 2 * LONGEST_LABEL);
    Svg svg = new Svg(BOTTOM + 35 + Svg.LINE * xLines.size());
    double lastLabel = Double.NEGATIVE_INFINITY;
    for (double tick : x.ticks()) {
      String label = Text.number(tick);
      svg.segment(x.pixel(tick), TOP, x.pixel(tick), BOTTOM, "#ececec", 1);
      svg.segment(LEFT, y.pixel(tick), LEFT + SIDE, y.pixel(tick), "#ececec", 1);
      svg.text(LEFT - 6, y.pixel(tick), label, Svg.Anchor.END, Svg.INK);
      if (x.pixel(tick) - lastLabel > 8 * label.length()) {
        lastLabel = x.pixel(tick);
        svg.text(lastLabel, BOTTOM + 13, label, Svg.Anchor.MIDDLE, Svg.INK);
      }
    }
    svg.line(
        new double[] {LEFT, LEFT, LEFT + SIDE},
        new double[] {TOP, BOTTOM, BOTTOM},
        Svg.INK,
        1,
        false);
    svg.line(new double[] {LEFT, LEFT + SIDE}, new double[] {BOTTOM, TOP}, Svg.GREY, 1, true);
    for (int line = 0; line < xLines.size(); line++) {
      svg.text(
          LEFT + SIDE / 2.0,
          BOTTOM + 35 + Svg.LINE * line,
          xLines.get(line),
          Svg.Anchor.MIDDLE,
          Svg.INK);
    }
    List<String> yLines = Svg.wrap(yLabel, LONGEST_LABEL);
    int firstLine = Math.max(Svg.LINE, LEFT - 58 - Svg.LINE * (yLines.size() - 1));
    for (int line = 0; line < yLines.size(); line++) {
      svg.upwardText(firstLine + Svg.LINE * line, TOP + SIDE / 2.0, yLines.get(line));
    }
    svg.numbers("name", xLabel, yLabel);
    for (Point point : points) {
      svg.circle(
          x.pixel(point.x),
          y.pixel(point.y),
          3.5,
          point.colour,
          "#fff",
          Text.format("%s: %s against %s", point.name, Text.number(point.y), Text.number(point.x)));
      svg.numbers(point.name, point.x, point.y);
    }
    for (int line = 0; line < legend.size(); line++) {
      Map.Entry<String, String> entry = legend.get(line);
      svg.circle(
          LEFT + SIDE + 24, TOP + 10 + 20 * line, 3.5, entry.getValue(), "none", entry.getKey());
      svg.text(LEFT + SIDE + 34, TOP + 10 + 20 * line, entry.getKey(), Svg.Anchor.START, Svg.INK);
    }
    return svg;
  }
}
