package org.covscatter.theory.internal.measure;

import java.util.Arrays;
import org.covscatter.internal.probes.Probes;
import org.covscatter.theory.Measurement;

/** Measurements of two things that must be the same. */
public final class Equalities {
  private static final String NEVER = "the number of times that ";

  private Equalities() {}

  /** Two results that may differ by a share of their size. */
  public static Measurement same(String what, double[] actual, double[] expected, double share) {
    return new Measurement(what, Probes.difference(actual, expected), 0, share);
  }

  /** The same for matrices. */
  public static Measurement same(
      String what, double[][] actual, double[][] expected, double share) {
    return same(what, cells(actual), cells(expected), share);
  }

  /** A promise that is kept or broken. {@code breach} continues "the number of times that". */
  public static Measurement never(boolean happened, String breach) {
    return new Measurement(NEVER + breach, happened ? 1 : 0, 0, 0);
  }

  /** Says what a measurement that doesn't hold has found. */
  public static String finding(Measurement broken) {
    return broken.what().startsWith(NEVER)
        ? broken.what().substring(NEVER.length()).replaceFirst(",$", "")
        : broken.toString();
  }

  /** Returns a matrix's values, row after row. */
  public static double[] cells(double[][] rows) {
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
