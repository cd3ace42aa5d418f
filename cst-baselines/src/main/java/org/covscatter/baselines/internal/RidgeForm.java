package org.covscatter.baselines.internal;

import java.util.Arrays;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * The train rows' centred and {@linkplain RowWeights weighted} features X, turned so that ridge
 * regression costs little for each α. With directions Q and coordinates B, the weights are Q·z and
 * the fitted values B·z, where (M + α)·z = Bᵀ·y. M is tridiagonal, so that takes time linear in its
 * size.
 *
 * @param coordinates Bᵀ, with a column for each train row
 * @param directions Qᵀ, with a column for each input: a feature, or a train row's kernel value
 * @param means each input's mean over the train rows
 * @param lift 0, or else the form is dual: B and Q are one square matrix with Q·M·Qᵀ = XXᵀ +
 *     lift·ssᵀ/n for the weights' roots s, and α·B·z are the residuals
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RidgeForm(
    Lapack.Tridiagonal matrix,
    double[][] coordinates,
    double[][] directions,
    double[] means,
    RowWeights weights,
    int rows,
    boolean isOfKernel,
    double lift) {
  /** An eigenvalue below this share of the largest is rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  /**
   * An α above this share of the trace drowns such eigenvalues, so that they need not be found and
   * dropped.
   */
  private static final double DROWNING = 1e-9;

  /** For fewer columns of targets, copying a matrix to native memory costs more than BLAS saves. */
  private static final int FEW_TARGETS = 4;

  /** Reduces XᵀX. It is exact to rounding for any α from {@code leastAlpha} up. */
  static RidgeForm ofFeatures(
      Matrix train, double[] means, RowWeights weights, double trace, double leastAlpha) {
    int rows = train.rows();
    int width = train.columns();
    try (Scratch scratch = new Scratch()) {
      NativeArray centred = scratch.array(rows, width);
      double[] values = new double[width];
      for (int row = 0; row < rows; row++) {
        train.copyRow(row, values, 0);
        Vectors.addScaled(values, -1, means);
        Vectors.scale(values, 0, width, weights.root(row));
        centred.put((long) row * width, values, 0, width);
      }
      NativeArray vectors = scratch.array(width, width);
      Blas.gram(width, rows, centred.at(0, width).transpose(), 0, vectors);
      Lapack.Tridiagonal matrix =
          drowns(leastAlpha, trace)
              ? Lapack.tridiagonalize(width, vectors)
              : largeEigenvalues(width, vectors);
      int rank = matrix.diagonal().length;
      long first = (long) (width - rank) * width;
      NativeArray coordinates = scratch.array(rank, rows);
      if (rank > 0) {
        Blas.multiply(
            rank,
            rows,
            width,
            vectors.at(first, width),
            centred.at(0, width).transpose(),
            0,
            coordinates.at(0, rows));
      }
      return new RidgeForm(
          matrix,
          coordinates.toRows(0, rank, rows),
          vectors.toRows(first, rank, width),
          means,
          weights,
          rows,
          false,
          0);
    }
  }

  /** Reduces XXᵀ, or any other kernel's matrix, in the same way. */
  static RidgeForm ofKernel(
      Gram kernel, double[] means, RowWeights weights, double trace, double leastAlpha) {
    int rows = kernel.size();
    try (Scratch scratch = new Scratch()) {
      if (drowns(leastAlpha, trace)) {
        // Centring makes one eigenvalue 0. Lifted to the mean one, its rounding can't matter.
        double lift = trace / rows;
        NativeArray vectors = kernel.centred(means, weights, lift / rows, 0, scratch);
        Lapack.Tridiagonal matrix = Lapack.tridiagonalize(rows, vectors);
        double[][] basis = vectors.toRows(0, rows, rows);
        return new RidgeForm(matrix, basis, basis, means, weights, rows, true, lift);
      }
      NativeArray vectors = kernel.centred(means, weights, 0, 0, scratch);
      Lapack.Tridiagonal matrix = largeEigenvalues(rows, vectors);
      double[] values = matrix.diagonal();
      double[][] basis = vectors.toRows((long) (rows - values.length) * rows, values.length, rows);
      return new RidgeForm(
          matrix,
          Matrices.of(values.length, i -> Vectors.times(Math.sqrt(values[i]), basis[i])),
          Matrices.of(values.length, i -> Vectors.times(1 / Math.sqrt(values[i]), basis[i])),
          means,
          weights,
          rows,
          true,
          0);
    }
  }

  private static boolean drowns(double alpha, double trace) {
    if (!Double.isFinite(trace)) {
      throw new InvalidInputException("the features overflow or are not numbers");
    }
    return trace > 0 && alpha > DROWNING * trace;
  }

  /**
   * Returns the eigenvalues that aren't negligible. Their eigenvectors are left in the matrix's
   * last rows.
   */
  private static Lapack.Tridiagonal largeEigenvalues(int size, NativeArray matrix) {
    double[] all = Lapack.eigen(size, matrix, true);
    double[] kept =
        Arrays.stream(all).filter(value -> value > NEGLIGIBLE * all[size - 1]).toArray();
    return new Lapack.Tridiagonal(kept, new double[Math.max(0, kept.length - 1)]);
  }

  int rank() {
    return coordinates.length;
  }

  boolean isDual() {
    return lift > 0;
  }

  /** Returns Bᵀ·y. */
  double[] project(double[] targets) {
    return Matrices.apply(coordinates, targets);
  }

  /** Returns Bᵀ·y for each of several y. */
  double[][] project(double[][] targets) {
    return targets.length < FEW_TARGETS || rank() == 0
        ? Matrices.of(targets.length, column -> project(targets[column]))
        : Matrices.transpose(
            RowProducts.times(coordinates, Matrices.transpose(targets), targets.length));
  }

  /** Factors M + α. */
  Factor factor(double alpha) {
    double[] inverses = new double[rank()];
    double[] below = new double[rank()];
    for (int i = 0; i < rank(); i++) {
      below[i] = i == 0 ? 0 : matrix.beside()[i - 1] * inverses[i - 1];
      inverses[i] = 1 / Math.sqrt(matrix.diagonal()[i] + alpha - below[i] * below[i]);
    }
    return new Factor(inverses, below);
  }

  /**
   * The L of M + α = L·Lᵀ: row i has {@code below[i]}, and then 1/{@code inverses[i]} on the
   * diagonal.
   */
  record Factor(double[] inverses, double[] below) {
    /** Returns (M + α)⁻¹·y. */
    double[] solve(double[] y) {
      return solve(new double[][] {y})[0];
    }

    /**
     * Solves for each of several y. Each step of a solution waits for the one before it, so taking
     * the solutions in turn lets the processor overlap them.
     */
    double[][] solve(double[][] ys) {
      int size = inverses.length;
      double[][] zs = new double[ys.length][size];
      for (int i = 0; i < size; i++) {
        for (int column = 0; column < ys.length; column++) {
          zs[column][i] =
              (ys[column][i] - (i == 0 ? 0 : below[i] * zs[column][i - 1])) * inverses[i];
        }
      }
      for (int i = size - 1; i >= 0; i--) {
        for (double[] z : zs) {
          z[i] = (z[i] - (i + 1 == size ? 0 : below[i + 1] * z[i + 1])) * inverses[i];
        }
      }
      return zs;
    }

    /**
     * Turns row i − 1 of L⁻¹·Y into its row i, given that row of Y, and adds its squares to a sum.
     */
    void advance(int i, double[] solved, double[] given, double[] squares) {
      double inverse = inverses[i];
      double weight = below[i];
      for (int column = 0; column < solved.length; column++) {
        double value = (given[column] - weight * solved[column]) * inverse;
        solved[column] = value;
        squares[column] += value * value;
      }
    }
  }
}
