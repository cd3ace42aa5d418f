package org.covscatter.theory.internal.numerics;

import java.util.Arrays;

/** Results of any shape as plain arrays, which are easy to compare. */
public final class FlatArrays {
  private FlatArrays() {}

  /** Returns a matrix's values, row after row. */
  public static double[] flatten(double[][] rows) {
    double[] cells = new double[Arrays.stream(rows).mapToInt(row -> row.length).sum()];
    int at = 0;
    for (double[] row : rows) {
      System.arraycopy(row, 0, cells, at, row.length);
      at += row.length;
    }
    return cells;
  }

  /** Tells whether no value is NaN or infinite. */
  public static boolean areFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }
}
