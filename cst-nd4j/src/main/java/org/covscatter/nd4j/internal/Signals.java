package org.covscatter.nd4j.internal;

/** Loops over signals, in the forms that the JIT vectorises: one index for all arrays. */
final class Signals {
  /** The rows that one pass adds. With more, JDK 17 no longer vectorises the loop. */
  static final int COMBINED = 4;

  private Signals() {}

  static void scale(double[] values, int from, int to, double factor) {
    if (factor != 1) {
      for (int i = from; i < to; i++) {
        values[i] *= factor;
      }
    }
  }

  /**
   * Adds weights[at + k]·rows[first + k] to a range of {@code sum}, for the {@link #COMBINED} rows
   * from {@code first} on, or as many of them as come before {@code end}.
   */
  static void addRows(
      double[] weights,
      int at,
      double[][] rows,
      int first,
      int end,
      double[] sum,
      int from,
      int to) {
    double a = weights[at];
    double b = first + 1 < end ? weights[at + 1] : 0;
    double c = first + 2 < end ? weights[at + 2] : 0;
    double d = first + 3 < end ? weights[at + 3] : 0;
    double[] p = rows[first];
    double[] q = rows[Math.min(first + 1, end - 1)];
    double[] r = rows[Math.min(first + 2, end - 1)];
    double[] s = rows[Math.min(first + 3, end - 1)];
    for (int i = from; i < to; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }
}
