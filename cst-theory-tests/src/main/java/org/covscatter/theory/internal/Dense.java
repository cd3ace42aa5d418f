package org.covscatter.theory.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.covscatter.Spectrum;

/** Textbook linear algebra on small arrays, so that the backend is never its own judge. */
public final class Dense {
  private static final int MOST_SWEEPS = 60;

  private Dense() {}

  /** Returns independent standard normal values. */
  public static double[] normal(int size, Random random) {
    return vector(size, i -> random.nextGaussian());
  }

  /** Returns a constant vector. */
  public static double[] filled(int size, double value) {
    return vector(size, i -> value);
  }

  /** Returns the vector that is 1 at one place and 0 elsewhere. */
  public static double[] basis(int size, int place) {
    return vector(size, i -> i == place ? 1 : 0);
  }

  /** Returns a + factor·b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    return vector(a.length, i -> a[i] + factor * b[i]);
  }

  /** Returns factor·a. */
  public static double[] times(double factor, double[] a) {
    return vector(a.length, i -> factor * a[i]);
  }

  /** Returns a/‖a‖. */
  public static double[] unit(double[] a) {
    return times(1 / norm(a), a);
  }

  /** Returns a random unit vector orthogonal to fewer than {@code size} orthonormal ones. */
  public static double[] orthogonalTo(List<double[]> others, Random random, int size) {
    double[] vector = normal(size, random);
    for (int pass = 0; pass < 2; pass++) { // The second removes what rounding left.
      for (double[] other : others) {
        vector = plus(vector, -dot(vector, other), other);
      }
    }
    return unit(vector);
  }

  /** Returns the Frobenius norm. */
  public static double frobenius(double[][] a) {
    return norm(vector(a.length, row -> norm(a[row])));
  }

  static double[] vector(int size, IntToDoubleFunction entry) {
    double[] vector = new double[size];
    Arrays.setAll(vector, entry);
    return vector;
  }

  static double[][] matrix(int rows, IntFunction<double[]> row) {
    return IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new);
  }

  static double[][] identity(int size) {
    return matrix(size, row -> basis(size, row));
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double distance(double[] a, double[] b) {
    return distance(a, b, 0, a.length);
  }

  static double distance(double[] a, double[] b, int from, int length) {
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  static double[][] minus(double[][] a, double[][] b) {
    return matrix(a.length, row -> plus(a[row], -1, b[row]));
  }

  static double[][] transpose(double[][] a) {
    return matrix(a[0].length, column -> vector(a.length, row -> a[row][column]));
  }

  static double[] apply(double[][] a, double[] x) {
    return vector(a.length, row -> dot(a[row], x));
  }

  static double[][] product(double[][] a, double[][] b) {
    double[][] columns = transpose(b);
    return matrix(a.length, row -> apply(columns, a[row]));
  }

  static double[][] power(double[][] a, long exponent) {
    if (exponent <= 1) {
      return exponent == 1 ? a : identity(a.length);
    }
    double[][] half = power(a, exponent / 2);
    double[][] even = product(half, half);
    return exponent % 2 == 0 ? even : product(even, a);
  }

  /** The rows' covariance: centred, and divided by their number. */
  static double[][] covariance(double[][] rows) {
    double[][] columns = transpose(rows);
    for (int i = 0; i < columns.length; i++) {
      double mean = Arrays.stream(columns[i]).average().orElseThrow();
      columns[i] = plus(columns[i], -mean, filled(rows.length, 1));
    }
    return matrix(columns.length, i -> times(1.0 / rows.length, apply(columns, columns[i])));
  }

  /** V·diag(values)·Vᵀ, with the last value on the directions that V leaves out. */
  static double[][] compose(Spectrum spectrum, double[] values) {
    int size = values.length;
    double rest = spectrum.rank() < size ? values[size - 1] : 0;
    double[][] sum = matrix(size, row -> times(rest, basis(size, row)));
    for (int i = 0; i < spectrum.rank(); i++) {
      double[] vector = spectrum.eigenvectors().row(i);
      for (int row = 0; row < size; row++) {
        sum[row] = plus(sum[row], (values[i] - rest) * vector[row], vector);
      }
    }
    return sum;
  }

  /** The largest singular value, by Jacobi rotations that make the columns orthogonal. */
  static double spectralNorm(double[][] a) {
    double[][] columns = transpose(a);
    double negligible = Math.ulp(1.0) * Math.pow(frobenius(a), 2);
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < columns.length; p++) {
        for (int q = 0; q < p; q++) {
          double[] first = columns[p];
          double[] second = columns[q];
          double overlap = dot(first, second);
          if (Math.abs(overlap) > negligible) {
            double angle = Math.atan(2 * overlap / (dot(first, first) - dot(second, second))) / 2;
            columns[p] = plus(times(Math.cos(angle), first), Math.sin(angle), second);
            columns[q] = plus(times(Math.cos(angle), second), -Math.sin(angle), first);
            rotated = true;
          }
        }
      }
    }
    return Arrays.stream(columns).mapToDouble(Dense::norm).max().orElseThrow();
  }
}
