package org.covscatter.baselines.internal;

import java.util.Arrays;
import org.covscatter.Matrix;
import org.covscatter.internal.Sums;
import org.covscatter.nd4j.internal.Blas;
import org.covscatter.nd4j.internal.BlasThreads;
import org.covscatter.nd4j.internal.NativeArray;
import org.covscatter.nd4j.internal.Scratch;

/** Small operations on vectors, and on the rows of a matrix. */
public final class Vectors {
  private Vectors() {}

  /** Returns the mean, or NaN of no values. */
  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** Returns the population standard deviation. */
  public static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  /** Returns the mean of |aᵢ − bᵢ|. */
  public static double meanAbsoluteError(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] - b[i]);
    }
    return sum / a.length;
  }

  static double dot(double[] a, double[] b) {
    return Sums.dot(a, 0, b, 0, a.length);
  }

  static void addScaled(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  static double[] columnMeans(Matrix rows) {
    double[] means = new double[rows.columns()];
    double[] values = new double[rows.columns()];
    for (int row = 0; row < rows.rows(); row++) {
      rows.copyRow(row, values, 0);
      addScaled(means, 1.0 / rows.rows(), values);
    }
    return means;
  }

  /** Returns A·Bᵀ: the dot product of each row of A with each row of B. */
  static Matrix products(Matrix a, Matrix b) {
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch scratch = new Scratch()) {
      int inner = a.columns();
      NativeArray result = scratch.array(a.rows(), b.rows());
      Blas.multiply(
          a.rows(),
          b.rows(),
          inner,
          scratch.copyOf(a).at(0, inner),
          scratch.copyOf(b).at(0, inner).transpose(),
          0,
          result.at(0, b.rows()));
      return result.toMatrix(a.rows(), b.rows());
    }
  }
}
