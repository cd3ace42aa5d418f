package org.covscatter.baselines.internal;

import java.util.Arrays;
import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.nd4j.internal.Blas;
import org.covscatter.nd4j.internal.BlasThreads;
import org.covscatter.nd4j.internal.NativeArray;
import org.covscatter.nd4j.internal.Scratch;

/**
 * Ridge regression with an unpenalised intercept: the least ‖y − Xw − b‖² + α‖w‖². For the centred
 * train rows it holds XXᵀ = U·diag(e)·Uᵀ, found from the smaller of XXᵀ and XᵀX, which serves every
 * target and every α. Immutable.
 */
public final class Ridge {
  /** An eigenvalue below this share of the largest is rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  private final double[] eigenvalues;

  /** U, with a row for each train row. */
  private final double[][] basis;

  /** H·Xᵀ·U, for the held-out rows H. */
  private final double[][] heldOut;

  private Ridge(double[] eigenvalues, double[][] basis, double[][] heldOut) {
    this.eigenvalues = eigenvalues;
    this.basis = basis;
    this.heldOut = heldOut;
  }

  /** The weights w and the intercept b of one regression. */
  public static final class Readout {
    private final double[] weights;
    private final double intercept;

    private Readout(double[] weights, double intercept) {
      this.weights = weights;
      this.intercept = intercept;
    }

    /** Returns w. */
    public double[] weights() {
      return weights.clone();
    }

    /** Returns b. */
    public double intercept() {
      return intercept;
    }

    /** Returns w·x + b for each row x. */
    public double[] predict(Matrix rows) {
      double[] predictions = new double[rows.rows()];
      Arrays.setAll(predictions, row -> intercept + Vectors.dot(weights, rows.row(row)));
      return predictions;
    }
  }

  /** Solves one regression. */
  public static Readout fit(Matrix train, double[] targets, double alpha, int threads) {
    Matrix none = Matrix.builder(0, train.columns()).build();
    Ridge ridge = nested(train, none, List.of(train.columns()), threads).get(0);
    double[] coordinates = ridge.coordinates(targets, alpha);
    double[] means = Vectors.columnMeans(train);
    double[] weights = new double[train.columns()];
    for (int row = 0; row < train.rows(); row++) {
      double[] centred = train.row(row);
      Vectors.addScaled(centred, -1, means);
      Vectors.addScaled(weights, Vectors.dot(ridge.basis[row], coordinates), centred);
    }
    return new Readout(weights, Vectors.mean(targets) - Vectors.dot(weights, means));
  }

  /**
   * Decomposes the regression on the first so many columns, for each of the widths: the layers of a
   * tree, or the leading components. There may be no held-out rows.
   */
  public static List<Ridge> nested(
      Matrix train, Matrix heldOut, List<Integer> widths, int threads) {
    double[] means = Vectors.columnMeans(train);
    double work = (double) train.rows() * train.columns() * Math.min(train.rows(), train.columns());
    BlasThreads bound = BlasThreads.limit(threads, work);
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray cells = scratch.array((long) train.rows() + heldOut.rows(), means.length);
      double[] values = new double[means.length];
      long at = 0;
      for (Matrix part : List.of(train, heldOut)) {
        for (int row = 0; row < part.rows(); row++, at += values.length) {
          part.copyRow(row, values, 0);
          Vectors.addScaled(values, -1, means);
          cells.put(at, values, 0, values.length);
        }
      }
      return widths.stream()
          .map(width -> decompose(cells.at(0, means.length), train.rows(), heldOut.rows(), width))
          .toList();
    }
  }

  /** Predicts the held-out rows from the train rows' targets. */
  public double[] predictHeldOut(double[] targets, double alpha) {
    double[] coordinates = coordinates(targets, alpha);
    double mean = Vectors.mean(targets);
    return Arrays.stream(heldOut).mapToDouble(z -> mean + Vectors.dot(z, coordinates)).toArray();
  }

  /**
   * Predicts each train row from all the others, exactly: its residual is the full fit's, divided
   * by one minus its leverage.
   */
  public double[] predictLeftOut(double[] targets, double alpha) {
    double[] fitted = coordinates(targets, alpha);
    Arrays.setAll(fitted, i -> fitted[i] * eigenvalues[i]);
    double[] kept = Arrays.stream(eigenvalues).map(e -> e / (e + alpha)).toArray();
    double mean = Vectors.mean(targets);
    double[] predictions = new double[targets.length];
    for (int row = 0; row < targets.length; row++) {
      double leverage = 1.0 / targets.length;
      for (int i = 0; i < kept.length; i++) {
        leverage += basis[row][i] * basis[row][i] * kept[i];
      }
      double residual = targets[row] - mean - Vectors.dot(basis[row], fitted);
      predictions[row] = targets[row] - residual / (1 - leverage);
    }
    return predictions;
  }

  /** Returns diag(e + α)⁻¹·Uᵀ·y, for the centred targets y. */
  private double[] coordinates(double[] targets, double alpha) {
    double mean = Vectors.mean(targets);
    double[] coordinates = new double[eigenvalues.length];
    for (int row = 0; row < basis.length; row++) {
      Vectors.addScaled(coordinates, targets[row] - mean, basis[row]);
    }
    Arrays.setAll(coordinates, i -> coordinates[i] / (eigenvalues[i] + alpha));
    return coordinates;
  }

  /** The operand has the train rows, and under them the others. */
  private static Ridge decompose(Blas.Operand rows, int train, int others, int width) {
    boolean dual = train <= width;
    int size = Math.min(train, width);
    try (Scratch scratch = new Scratch()) {
      NativeArray vectors = scratch.array(size, size);
      Blas.gram(size, Math.max(train, width), dual ? rows : rows.transpose(), 0, vectors);
      double[] all = Blas.eigen(size, vectors, true);
      double[] kept = Arrays.stream(all).filter(e -> e > NEGLIGIBLE * all[size - 1]).toArray();
      int rank = kept.length;
      double[][] basis = new double[train][rank];
      double[][] heldOut = new double[others][rank];
      if (rank == 0) {
        return new Ridge(kept, basis, heldOut);
      }
      long first = (long) (size - rank) * size;
      Blas.Operand leading = vectors.at(first, size).transpose();
      NativeArray scores = scratch.array((long) train + others, rank);
      if (!dual) {
        // If XᵀX·v = e·v, then u = X·v/√e, and H·Xᵀ·u = H·v·√e.
        Blas.multiply(train + others, rank, width, rows, leading, 0, scores.at(0, rank));
        double[] roots = Arrays.stream(kept).map(Math::sqrt).toArray();
        for (int row = 0; row < train + others; row++) {
          double[] score = row < train ? basis[row] : heldOut[row - train];
          scores.get((long) row * rank, score, 0, rank);
          for (int i = 0; i < rank; i++) {
            score[i] = row < train ? score[i] / roots[i] : score[i] * roots[i];
          }
        }
        return new Ridge(kept, basis, heldOut);
      }
      for (int i = 0; i < rank; i++) {
        double[] vector = vectors.get(first + (long) i * size, size);
        for (int row = 0; row < train; row++) {
          basis[row][i] = vector[row];
        }
      }
      if (others > 0) {
        Blas.Operand below = rows.array().at((long) train * rows.stride(), rows.stride());
        Blas.Operand kernel = scratch.array(others, train).at(0, train);
        Blas.multiply(others, train, width, below, rows.transpose(), 0, kernel);
        Blas.multiply(others, rank, train, kernel, leading, 0, scores.at(0, rank));
        Arrays.setAll(heldOut, row -> scores.get((long) row * rank, rank));
      }
      return new Ridge(kept, basis, heldOut);
    }
  }
}
