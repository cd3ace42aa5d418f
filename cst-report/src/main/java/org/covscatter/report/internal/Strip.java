package org.covscatter.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A box of a drawing that shows a list of values as thin bars, side by side, above and below a line
 * at 0. The values are scaled to fill the box.
 */
public record Strip(double left, double middle, double width, double height) {
  /** Draws the values. Where several fall on one pixel, it shows their range. */
  public void draw(Svg svg, double[] values, String colour) {
    double high = Math.max(0, Arrays.stream(values).max().orElse(0));
    double low = Math.min(0, Arrays.stream(values).min().orElse(0));
    double unit = high > low ? height / (high - low) : 0;
    double zero = high > low ? middle - height / 2 + high * unit : middle;
    int bars = Math.min(values.length, (int) width);
    // The outline runs along the tops of the bars, and then back along their bottoms.
    double[] x = new double[4 * bars];
    double[] y = new double[4 * bars];
    for (int bar = 0; bar < bars; bar++) {
      DoubleSummaryStatistics range =
          Arrays.stream(
                  values,
                  (int) ((long) bar * values.length / bars),
                  (int) ((bar + 1L) * values.length / bars))
              .summaryStatistics();
      for (int side = 0; side < 2; side++) {
        int top = 2 * bar + side;
        int bottom = x.length - 1 - top;
        x[top] = left + width * (bar + side) / bars;
        x[bottom] = x[top];
        y[top] = zero - unit * Math.max(0, range.getMax());
        y[bottom] = zero - unit * Math.min(0, range.getMin());
      }
    }
    svg.area(x, y, colour, 0.85);
    svg.segment(left, zero, left + width, zero, Svg.INK, 0.6);
  }
}
