package org.covscatter.internal.math;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Learns each column's mean from the values that are present, to fill in those that are NaN. */
public final class MeanImputer {
  private final double[] means;
  private final long[] present;

  /** Starts with no rows. */
  public MeanImputer(int columns) {
    means = new double[columns];
    present = new long[columns];
  }

  /** Learns from a row. Values past the last column are ignored. */
  public void add(double[] row) {
    for (int column = 0; column < means.length; column++) {
      if (!Double.isNaN(row[column])) {
        // Unlike a sum over a count, a running mean is exact for a constant column.
        means[column] += (row[column] - means[column]) / ++present[column];
      }
    }
  }

  /** Returns the first column that has had no value, and so has no mean. */
  public OptionalInt emptyColumn() {
    return IntStream.range(0, means.length).filter(column -> present[column] == 0).findFirst();
  }

  /** Returns each column's mean. */
  public double[] means() {
    return means.clone();
  }

  /** Replaces each NaN in a row by its column's mean. */
  public static void fill(double[] row, double[] means) {
    for (int column = 0; column < means.length; column++) {
      row[column] = Double.isNaN(row[column]) ? means[column] : row[column];
    }
  }
}
