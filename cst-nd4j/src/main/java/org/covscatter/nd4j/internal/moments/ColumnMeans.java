package org.covscatter.nd4j.internal.moments;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Column means, each held as a row of the data plus a small offset. A single double would round a
 * mean of 1e9 by 1e-7, and a merge would carry that error into the covariance.
 */
final class ColumnMeans implements Serializable {
  private static final long serialVersionUID = 1;

  private final long count;
  private final double[] origin;
  private final double[] offset;

  private ColumnMeans(long count, double[] origin, double[] offset) {
    this.count = count;
    this.origin = origin;
    this.offset = offset;
  }

  static ColumnMeans of(RowSpan span) {
    double[] origin = span.matrix().row(span.from());
    double[] offset = new double[origin.length];
    double[] values = new double[origin.length];
    for (int row = span.from() + 1; row < span.to(); row++) {
      span.matrix().copyRow(row, values, 0);
      addDifferences(offset, values, origin);
    }
    int count = span.to() - span.from();
    Arrays.setAll(offset, column -> offset[column] / count);
    return new ColumnMeans(count, origin, offset);
  }

  private static void addDifferences(double[] sums, double[] values, double[] origin) {
    for (int column = 0; column < values.length; column++) {
      sums[column] += values[column] - origin[column];
    }
  }

  long count() {
    return count;
  }

  int size() {
    return origin.length;
  }

  double[] means() {
    return IntStream.range(0, size()).mapToDouble(i -> origin[i] + offset[i]).toArray();
  }

  /** Returns the other means minus these. */
  double[] distanceTo(ColumnMeans other) {
    return IntStream.range(0, size())
        .mapToDouble(i -> (other.origin[i] - origin[i]) + (other.offset[i] - offset[i]))
        .toArray();
  }

  ColumnMeans merge(ColumnMeans other) {
    double share = (double) other.count / (count + other.count);
    double[] merged = distanceTo(other);
    Arrays.setAll(merged, column -> offset[column] + share * merged[column]);
    return new ColumnMeans(count + other.count, origin, merged);
  }

  /** Gives each centred row to the consumer, in one array that it may change. */
  void forEachCentred(List<RowSpan> spans, RowConsumer consumer) {
    double[] values = new double[size()];
    int index = 0;
    for (RowSpan span : spans) {
      for (int row = span.from(); row < span.to(); row++) {
        span.matrix().copyRow(row, values, 0);
        centre(values);
        consumer.accept(index++, values);
      }
    }
  }

  private void centre(double[] values) {
    for (int column = 0; column < values.length; column++) {
      values[column] = (values[column] - origin[column]) - offset[column];
    }
  }

  interface RowConsumer {
    void accept(int index, double[] row);
  }
}
