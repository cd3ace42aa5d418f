package org.covscatter.blas.internal;

import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;

/** The dot products between the rows of two matrices on the heap. */
public final class RowProducts {
  /** A's rows go in blocks that malloc reuses; a larger one is paged in afresh each time. */
  private static final int BLOCK_CELLS = 1 << 19;

  private static final int FEWEST_BLOCK_ROWS = 64;

  private RowProducts() {}

  /** Returns A·B, for a B of so many columns. The caller holds a {@link BlasThreads}. */
  public static double[][] times(double[][] a, double[][] b, int columns) {
    if (a.length == 0 || b.length == 0) {
      return new double[a.length][columns];
    }
    try (Scratch scratch = new Scratch()) {
      NativeArray product = scratch.array(a.length, columns);
      Blas.multiply(
          a.length,
          columns,
          b.length,
          scratch.copyOf(a, b.length).at(0, b.length),
          scratch.copyOf(b, columns).at(0, columns),
          0,
          product.at(0, columns));
      return product.toRows(0, a.length, columns);
    }
  }

  /** Returns A·Bᵀ. */
  public static Matrix of(Matrix a, Matrix b, int threads) {
    int inner = a.columns();
    if (inner != b.columns()) {
      throw InvalidInputException.of(
          "can't multiply rows of %d values with rows of %d", inner, b.columns());
    }
    Matrix.Builder products = Matrix.builder(a.rows(), b.rows());
    if (a.rows() == 0 || b.rows() == 0 || inner == 0) {
      return products.build();
    }
    int step =
        Math.min(a.rows(), Math.max(FEWEST_BLOCK_ROWS, BLOCK_CELLS / Math.max(inner, b.rows())));
    BlasThreads bound = BlasThreads.limit(threads, (double) step * b.rows() * inner);
    try (bound;
        Scratch scratch = new Scratch()) {
      Blas.Operand right = scratch.copyOf(b).at(0, inner).transpose();
      NativeArray left = scratch.array(step, inner);
      NativeArray result = scratch.array(step, b.rows());
      double[] values = new double[b.rows()];
      for (int first = 0; first < a.rows(); first += step) {
        int count = Math.min(step, a.rows() - first);
        Blas.multiply(
            count,
            b.rows(),
            inner,
            left.putRows(a, first, first + count).at(0, inner),
            right,
            0,
            result.at(0, b.rows()));
        for (int row = 0; row < count; row++) {
          result.get((long) row * values.length, values, 0, values.length);
          products.setRow(first + row, values, 0);
        }
      }
    }
    return products.build();
  }
}
