package org.covscatter.experiments.internal.planted;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Signals on 64 columns that form a ring. Their covariance has the ring's waves as its
 * eigenvectors.
 */
final class Ring {
  static final int SIZE = 64;

  /**
   * The orthonormal waves cos + sin (Hartley's basis). The matrix is symmetric, and its own
   * inverse.
   */
  static final Matrix WAVES =
      Matrices.of(
          SIZE,
          SIZE,
          wave ->
              Vectors.of(
                  SIZE,
                  column ->
                      (StrictMath.cos(angle(wave * column)) + StrictMath.sin(angle(wave * column)))
                          / Math.sqrt(SIZE)));

  private Ring() {}

  /** Returns the angle, in radians, of so many steps round the ring. */
  static double angle(int steps) {
    return 2 * Math.PI * (steps % SIZE) / SIZE;
  }

  /** Returns how often a wave goes round the ring: from 0 to 32 times. */
  static int frequency(int wave) {
    return Math.min(wave, SIZE - wave);
  }

  /**
   * Turns each row of weights for the waves into a signal, whose variance falls by so many powers
   * of ten from the slowest wave to the fastest.
   */
  static Matrix signals(Matrix weights, double decades) {
    double[] gains =
        Vectors.of(SIZE, wave -> StrictMath.pow(10, -decades * frequency(wave) / SIZE));
    return dotProducts(
        weights,
        Matrices.of(
            SIZE, SIZE, column -> Vectors.of(SIZE, wave -> gains[wave] * WAVES.get(column, wave))));
  }

  /** Returns each row's dot product with each row of the second matrix. */
  static Matrix dotProducts(Matrix rows, Matrix others) {
    return RowProducts.of(rows, others, 1);
  }

  /** Returns independent normal values with these standard deviations. */
  static double[] noise(double[] deviations, RandomGenerator random) {
    double[] values = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      values[i] = deviations[i] * random.nextGaussian();
    }
    return values;
  }

  /** Returns ln Σ exp(x) over a range, without overflow. */
  static double logSumExp(double[] values, int from, int to) {
    double largest = values[from];
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, values[i]);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.exp(values[i] - largest);
    }
    return largest + Math.log(sum);
  }

  /** Names each row's class, given as 0 or 1, and the class that the Bayes rule favours. */
  static PlantedRows labeled(
      Matrix rows, List<String> names, int[] classes, IntPredicate favoursSecond) {
    return new PlantedRows(
        rows,
        Arrays.stream(classes).mapToObj(names::get).toList(),
        IntStream.range(0, classes.length)
            .mapToObj(row -> names.get(favoursSecond.test(row) ? 1 : 0))
            .toList());
  }
}
