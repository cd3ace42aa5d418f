package org.covscatter.baselines.internal;

import java.util.Arrays;
import org.covscatter.nd4j.internal.blas.Blas;
import org.covscatter.nd4j.internal.blas.NativeArray;
import org.covscatter.nd4j.internal.blas.Scratch;

/**
 * The eigendecomposition XXᵀ = U·diag(e)·Uᵀ, where X is the centred train rows. It is valid while
 * its {@link Scratch} is open. With more rows than columns it comes from XᵀX·v = e·v, as u =
 * X·v/√e.
 */
final class RowSpace {
  /** An eigenvalue below this share of the largest is rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  private final Blas.Operand train;
  private final int rows;
  private final int width;
  private final boolean dual;
  private final double[] eigenvalues;

  /** The eigenvectors whose eigenvalues are not negligible, one a row. */
  private final Blas.Operand leading;

  RowSpace(Blas.Operand train, int rows, int width, Scratch scratch) {
    this.train = train;
    this.rows = rows;
    this.width = width;
    dual = rows <= width;
    int size = Math.min(rows, width);
    NativeArray vectors = scratch.array(size, size);
    Blas.gram(size, Math.max(rows, width), dual ? train : train.transpose(), 0, vectors);
    double[] all = Blas.eigen(size, vectors, true);
    eigenvalues = Arrays.stream(all).filter(e -> e > NEGLIGIBLE * all[size - 1]).toArray();
    leading = vectors.at((long) (size - eigenvalues.length) * size, size);
  }

  double[] eigenvalues() {
    return eigenvalues;
  }

  /** Returns U, with a row for each row of X. */
  double[][] basis() {
    if (!dual) {
      return timesLeading(train, rows, -0.5);
    }
    double[][] basis = new double[rows][eigenvalues.length];
    for (int i = 0; i < eigenvalues.length; i++) {
      double[] vector = leading.array().get(leading.offset() + (long) i * rows, rows);
      for (int row = 0; row < rows; row++) {
        basis[row][i] = vector[row];
      }
    }
    return basis;
  }

  /** Returns H·Xᵀ·U for other rows H. */
  double[][] project(Blas.Operand others, int count) {
    if (!dual) {
      return timesLeading(others, count, 0.5);
    }
    try (Scratch scratch = new Scratch()) {
      Blas.Operand kernel = scratch.array(count, rows).at(0, rows);
      Blas.multiply(count, rows, width, others, train.transpose(), 0, kernel);
      return timesLeading(kernel, count, 0);
    }
  }

  /** Multiplies by each eigenvector, and by a power of its eigenvalue. */
  private double[][] timesLeading(Blas.Operand left, int count, double power) {
    int rank = eigenvalues.length;
    double[][] result = new double[count][rank];
    if (rank == 0) {
      return result;
    }
    double[] factors = Arrays.stream(eigenvalues).map(e -> Math.pow(e, power)).toArray();
    try (Scratch scratch = new Scratch()) {
      NativeArray product = scratch.array(count, rank);
      Blas.multiply(
          count, rank, leading.stride(), left, leading.transpose(), 0, product.at(0, rank));
      for (int row = 0; row < count; row++) {
        product.get((long) row * rank, result[row], 0, rank);
        for (int i = 0; i < rank; i++) {
          result[row][i] *= factors[i];
        }
      }
    }
    return result;
  }
}
