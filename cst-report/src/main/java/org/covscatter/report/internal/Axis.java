package org.covscatter.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of values with round ticks, linear or logarithmic, laid over a range of pixels. */
record Axis(double low, double high, boolean log, double fromPixel, double toPixel) {
  private static final int TICKS = 6;

  /** Covers the values that can be drawn, with a margin as a share of their range. */
  static Axis over(DoubleStream values, boolean log, double margin, double from, double to) {
    DoubleSummaryStatistics range =
        values
            .map(value -> log ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double padding = high - low > 1e-9 * size ? margin * (high - low) : size > 0 ? size / 10 : 1;
    return new Axis(low - padding, high + padding, log, from, to);
  }

  /**
   * Returns a value's position. One beyond the range, such as 0 on a logarithmic axis, is put at
   * the nearer end.
   */
  double pixel(double value) {
    double coordinate = log ? Math.log10(Math.max(value, Double.MIN_VALUE)) : value;
    double share = Math.max(0, Math.min(1, (coordinate - low) / (high - low)));
    return fromPixel + share * (toPixel - fromPixel);
  }

  double[] ticks() {
    if (!log) {
      return evenTicks(low, high);
    }
    if (high - low < 0.8) {
      return evenTicks(Math.pow(10, low), Math.pow(10, high));
    }
    int step = (int) Math.ceil((high - low) / 8);
    double[] leadingDigits = high - low < 3 ? new double[] {1, 2, 5} : new double[] {1};
    return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
        .filter(exponent -> exponent % step == 0)
        .mapToDouble(exponent -> Math.pow(10, exponent))
        .flatMap(power -> Arrays.stream(leadingDigits).map(digit -> digit * power))
        .filter(tick -> Math.log10(tick) >= low && Math.log10(tick) <= high)
        .toArray();
  }

  private static double[] evenTicks(double low, double high) {
    double roughStep = (high - low) / TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(roughStep)));
    double step =
        power
            * (roughStep <= 1.4 * power
                ? 1
                : roughStep <= 3 * power ? 2 : roughStep <= 7 * power ? 5 : 10);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(multiple -> multiple * step)
        .toArray();
  }
}
