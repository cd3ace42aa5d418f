package org.covscatter.internal.math;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * Operations on arrays of doubles. The sums over a range keep four partial sums, so that the
 * processor need not wait for one addition before it starts the next.
 */
public final class Vectors {
  private Vectors() {}

  /** Returns Σx. */
  public static double sum(double[] values, int from, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int end = from + length;
    int i = from;
    for (; i < end - 3; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < end; i++) {
      a += values[i];
    }
    return (a + b) + (c + d);
  }

  /** Returns Σ|x|. */
  public static double sumOfSizes(double[] values, int from, int length) {
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += Math.abs(values[i]);
    }
    return sum;
  }

  /** Returns Σx². */
  public static double sumOfSquares(double[] values, int from, int length) {
    return dot(values, from, values, from, length);
  }

  /** Returns Σx·y. */
  public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      a += x[xFrom + i] * y[yFrom + i];
      b += x[xFrom + i + 1] * y[yFrom + i + 1];
      c += x[xFrom + i + 2] * y[yFrom + i + 2];
      d += x[xFrom + i + 3] * y[yFrom + i + 3];
    }
    for (; i < length; i++) {
      a += x[xFrom + i] * y[yFrom + i];
    }
    return (a + b) + (c + d);
  }

  /** Returns Σx·y over whole arrays. */
  public static double dot(double[] x, double[] y) {
    return dot(x, 0, y, 0, x.length);
  }

  /** Returns ‖x‖. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** Returns ‖x − y‖. */
  public static double distance(double[] x, double[] y) {
    return distance(x, y, 0, x.length);
  }

  /** Returns ‖x − y‖ over one range of both. */
  public static double distance(double[] x, double[] y, int from, int length) {
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the mean, or NaN of no values. */
  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** Returns the population standard deviation. */
  public static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  /** Returns the mean of |xᵢ − yᵢ|. */
  public static double meanAbsoluteError(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.abs(x[i] - y[i]);
    }
    return sum / x.length;
  }

  /** Multiplies the values from {@code from} to {@code to − 1} by a factor, in place. */
  public static void scale(double[] values, int from, int to, double factor) {
    if (factor != 1) {
      for (int i = from; i < to; i++) {
        values[i] *= factor;
      }
    }
  }

  /** Adds factor·term to {@code sum}, in place. */
  public static void addScaled(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Divides each value by its own divisor, in place. */
  public static void divide(double[] values, double[] divisors) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisors[i];
    }
  }

  /** Adds term² to {@code sum}, in place. */
  public static void addSquares(double[] sum, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i] * term[i];
    }
  }

  /** Adds |term| to {@code sum}, in place. */
  public static void addAbsolute(double[] sum, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += Math.abs(term[i]);
    }
  }

  /** Returns the vector with these entries. */
  public static double[] of(int size, IntToDoubleFunction entry) {
    double[] vector = new double[size];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** Returns independent standard normal values. */
  public static double[] normal(int size, Random random) {
    return of(size, i -> random.nextGaussian());
  }

  /** Returns the vector that is 1 at one index and 0 elsewhere. */
  public static double[] basis(int size, int index) {
    return of(size, i -> i == index ? 1 : 0);
  }

  /** Returns x + factor·y. */
  public static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = x.clone();
    addScaled(sum, factor, y);
    return sum;
  }

  /** Returns each value minus a constant. */
  public static double[] minus(double[] x, double constant) {
    double[] differences = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      differences[i] = x[i] - constant;
    }
    return differences;
  }

  /** Returns the values at these indices. */
  public static double[] select(double[] x, int[] indices) {
    double[] values = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      values[i] = x[indices[i]];
    }
    return values;
  }

  /** Returns factor·x. */
  public static double[] times(double factor, double[] x) {
    double[] product = x.clone();
    scale(product, 0, x.length, factor);
    return product;
  }

  /** Returns x/‖x‖. */
  public static double[] unit(double[] x) {
    return times(1 / norm(x), x);
  }

  /** Returns each value once, rising. A stream's {@code distinct} would box every one. */
  public static double[] sortedDistinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /**
   * Replaces the dot products of one row a with some rows b by exp(−‖a − b‖²/ℓ²), and returns them.
   *
   * @param squaredNorm ‖a‖²
   * @param otherSquaredNorms each ‖b‖²
   */
  public static double[] gaussian(
      double[] products, double squaredNorm, double[] otherSquaredNorms, double squaredLength) {
    for (int i = 0; i < products.length; i++) {
      products[i] =
          Math.exp(
              -Math.max(0, squaredNorm + otherSquaredNorms[i] - 2 * products[i]) / squaredLength);
    }
    return products;
  }

  /** Returns the inverse hyperbolic sine. */
  public static double asinh(double value) {
    double size = Math.abs(value);
    double root = Math.sqrt(1 + size * size);
    // Near 0 the plain formula would lose digits, and far out the square overflows.
    double result =
        size > 1e8
            ? Math.log(size) + Math.log(2)
            : size > 0.125 ? Math.log(size + root) : log1p(size + size * size / (1 + root));
    return Math.copySign(result, value);
  }

  /**
   * As exact as {@link Math#log1p}, and several times as fast: the ratio undoes the rounding of the
   * sum.
   */
  private static double log1p(double value) {
    double sum = 1 + value;
    return sum == 1 ? value : Math.log(sum) * (value / (sum - 1));
  }

  /** Multiplies two vectors entry by entry. */
  public static double[] products(double[] x, double[] y) {
    return of(x.length, i -> x[i] * y[i]);
  }
}
