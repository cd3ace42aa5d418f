package org.covscatter.nd4j.internal;

/** Loops over signals, in the forms that the JIT vectorises: one index for all arrays. */
final class Signals {
  private Signals() {}

  static void scale(double[] values, int from, int to, double factor) {
    if (factor != 1) {
      for (int i = from; i < to; i++) {
        values[i] *= factor;
      }
    }
  }

  /** Adds Σₖ weights[k]·rows[firstRow + k] to a range of {@code sum}, for k below {@code count}. */
  static void addCombination(
      double[] weights, int count, double[][] rows, int firstRow, double[] sum, int from, int to) {
    int k = 0;
    for (; k < count - 3; k += 4) {
      addFour(weights, k, rows, firstRow + k, sum, from, to);
    }
    for (; k < count; k++) {
      double weight = weights[k];
      double[] row = rows[firstRow + k];
      for (int i = from; i < to; i++) {
        sum[i] += weight * row[i];
      }
    }
  }

  private static void addFour(
      double[] weights, int k, double[][] rows, int first, double[] sum, int from, int to) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[first];
    double[] q = rows[first + 1];
    double[] r = rows[first + 2];
    double[] s = rows[first + 3];
    for (int i = from; i < to; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }
}
