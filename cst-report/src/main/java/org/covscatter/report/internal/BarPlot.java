package org.covscatter.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.covscatter.internal.words.Text;

/** Labelled horizontal bars from 0, each with an optional error bar. */
public final class BarPlot {
  private static final int LINE_HEIGHT = 20;
  private static final int LONGEST_LABEL = 42;

  private record Bar(String label, String colour, double value, double error) {}

  private final String title;
  private final List<Bar> bars = new ArrayList<>();

  /** Starts a plot with this title on its axis. */
  public BarPlot(String title) {
    this.title = title;
  }

  /** Adds a bar, with a whisker of {@code error} to each side unless that is 0. */
  public BarPlot add(String label, String colour, double value, double error) {
    bars.add(new Bar(label, colour, value, error));
    return this;
  }

  /** Draws the plot. */
  public Svg draw() {
    double left =
        24
            + 6.8
                * bars.stream()
                    .mapToInt(bar -> Math.min(LONGEST_LABEL, bar.label.length()))
                    .max()
                    .orElse(0);
    int bottom = 8 + LINE_HEIGHT * bars.size();
    DoubleStream ends =
        bars.stream()
            .flatMapToDouble(b -> DoubleStream.of(0, b.value - b.error, b.value + b.error));
    Axis x = Axis.over(ends, false, 0.04, left, Svg.WIDTH - 16);
    Svg svg = new Svg(bottom + 48);
    svg.numbers("label", title, "low", "high");
    for (double tick : x.ticks()) {
      svg.segment(x.pixel(tick), 4, x.pixel(tick), bottom, "#e8e8e8", 1);
      svg.text(x.pixel(tick), bottom + 13, Text.number(tick, 10), Svg.Anchor.MIDDLE, Svg.INK);
    }
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double y = 6 + LINE_HEIGHT * (i + 0.5);
      svg.numbers(bar.label, bar.value, bar.value - bar.error, bar.value + bar.error);
      svg.text(left - 8, y, Svg.shorten(bar.label, LONGEST_LABEL), Svg.Anchor.END, Svg.INK);
      svg.segment(x.pixel(0), y, x.pixel(bar.value), y, bar.colour, 13);
      if (bar.error > 0) {
        svg.segment(
            x.pixel(bar.value - bar.error), y, x.pixel(bar.value + bar.error), y, Svg.INK, 1.4);
      }
    }
    svg.segment(x.pixel(0), 4, x.pixel(0), bottom, Svg.INK, 1);
    svg.text((left + Svg.WIDTH - 16) / 2, bottom + 34, title, Svg.Anchor.MIDDLE, Svg.INK);
    return svg;
  }
}
