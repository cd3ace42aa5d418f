package org.covscatter.data.internal.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A row's numbers, with NaN for a missing value, and the steps from each to the next. */
final class NumberRow {
  private final double[] values;

  private NumberRow(double[] values) {
    this.values = values;
  }

  static NumberRow of(double[] cells, int[] columns) {
    if (columns.length == cells.length) {
      return new NumberRow(cells);
    }
    double[] values = new double[columns.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = cells[columns[index]];
    }
    return new NumberRow(values);
  }

  int size() {
    return values.length;
  }

  double get(int index) {
    return values[index];
  }

  DoubleStream finite() {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  long distinct() {
    return Arrays.stream(values).distinct().count();
  }

  boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value % 1 == 0);
  }

  boolean countsFromZero() {
    return size() > 1 && IntStream.range(0, size()).allMatch(index -> values[index] == index);
  }

  /** Returns the share of steps that go up, for a direction of 1, or down, for -1. */
  double share(int direction) {
    return steps().filter(step -> step * direction > 0).count() / (size() - 1.0);
  }

  /** Returns 1 if more steps go up than down, and else -1. */
  int direction() {
    return share(1) > share(-1) ? 1 : -1;
  }

  boolean isMonotone() {
    return share(1) == 1 || share(-1) == 1;
  }

  /** Counts the steps that equal the one before, and are not 0. */
  long repeatedSteps() {
    return IntStream.range(2, size()).filter(at -> isSame(step(at), step(at - 1))).count();
  }

  boolean isEven() {
    return size() > 2 && IntStream.range(2, size()).allMatch(at -> isSame(step(at), step(1)));
  }

  /** Tells whether the steps differ by no more than rounding an even axis could make them. */
  boolean isNearlyEven() {
    DoubleSummaryStatistics sizes = steps().map(Math::abs).summaryStatistics();
    return isMonotone() && sizes.getMax() <= 1.1 * sizes.getMin();
  }

  /** Tells whether most steps are the same, as in a count that starts again. */
  boolean isMostlyEven() {
    double[] sorted = steps().sorted().toArray();
    return size() > 3
        && 2 * steps().filter(step -> isSame(step, sorted[sorted.length / 2])).count()
            > sorted.length;
  }

  /** Tells whether the steps in the main direction are of about one size, as an axis's are. */
  boolean isRoughlyEven() {
    int direction = direction();
    DoubleSummaryStatistics sizes =
        steps().map(step -> step * direction).filter(size -> size >= 0).summaryStatistics();
    return sizes.getMax() <= 4 * sizes.getMin();
  }

  private DoubleStream steps() {
    return IntStream.range(1, size()).mapToDouble(this::step);
  }

  private double step(int index) {
    return values[index] - values[index - 1];
  }

  private static boolean isSame(double step, double other) {
    return other != 0 && Double.isFinite(other) && Math.abs(step - other) <= 1e-6 * Math.abs(other);
  }
}
