package org.covscatter.experiments.internal.learners;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;

/** Seeded random data. */
public final class RandomRows {
  private RandomRows() {}

  static double[] vector(int size, long seed) {
    Random random = new Random(seed);
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }

  static Matrix matrix(int rows, int columns, long seed) {
    double[] cells = vector(rows * columns, seed);
    Matrix.Builder matrix = Matrix.builder(rows, columns);
    IntStream.range(0, rows).forEach(row -> matrix.setRow(row, cells, row * columns));
    return matrix.build();
  }

  /** Variances 4, 2 and 1, along (3, 4, 0)/5, (−4, 3, 0)/5 and (0, 0, 1). */
  static Spectrum spectrum() {
    return Spectrum.of(
        Matrix.of(new double[][] {{0.6, 0.8, 0}, {-0.8, 0.6, 0}, {0, 0, 1}}),
        new double[] {4, 2, 1},
        0);
  }
}
