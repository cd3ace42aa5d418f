package org.covscatter.baselines.internal;

import java.util.Arrays;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.Vectors;
import org.covscatter.nd4j.internal.blas.Blas;
import org.covscatter.nd4j.internal.blas.BlasThreads;
import org.covscatter.nd4j.internal.blas.NativeArray;
import org.covscatter.nd4j.internal.blas.Scratch;

/** Ridge regression on the features themselves, solved from the smaller of XXᵀ and XᵀX. */
public final class LinearKernel {
  /** Other rows go in blocks that malloc reuses; a larger one is paged in afresh each time. */
  private static final int BLOCK_CELLS = 1 << 21;

  private static final int FEWEST_BLOCK_ROWS = 64;

  private LinearKernel() {}

  public static FittedReadout fit(Matrix train, Matrix targets, double alpha, int threads) {
    RidgePath path = path(train, train.selectRows(), threads);
    double[] means = Matrices.columnMeans(train);
    double[][] weights = new double[targets.columns()][train.columns()];
    double[] intercepts = new double[targets.columns()];
    for (int output = 0; output < weights.length; output++) {
      double[] dual = path.dualWeights(targets.column(output), alpha);
      for (int row = 0; row < train.rows(); row++) {
        Vectors.addScaled(weights[output], dual[row], Vectors.plus(train.row(row), -1, means));
      }
      intercepts[output] =
          Vectors.mean(targets.column(output)) - Vectors.dot(weights[output], means);
    }
    return FittedReadout.linear(Matrix.of(weights), intercepts);
  }

  /** Returns the trace of XXᵀ for the centred rows X. */
  public static double trace(Matrix train) {
    return Arrays.stream(Matrices.squaredNorms(Matrices.minus(train, Matrices.columnMeans(train))))
        .sum();
  }

  /** Prepares to predict the train rows and the others, of which there may be none. */
  public static RidgePath path(Matrix train, Matrix others, int threads) {
    double[] means = Matrices.columnMeans(train);
    double work = (double) train.rows() * train.columns() * Math.min(train.rows(), train.columns());
    BlasThreads bound = BlasThreads.limit(threads, work);
    try (bound;
        Scratch scratch = new Scratch()) {
      RowSpace space =
          new RowSpace(
              centred(train, 0, train.rows(), means, scratch),
              train.rows(),
              train.columns(),
              scratch);
      double[][] projected = new double[others.rows()][];
      int step = Math.max(FEWEST_BLOCK_ROWS, BLOCK_CELLS / means.length);
      for (int first = 0; first < others.rows(); first += step) {
        int count = Math.min(step, others.rows() - first);
        try (Scratch block = new Scratch()) {
          System.arraycopy(
              space.project(centred(others, first, count, means, block), count),
              0,
              projected,
              first,
              count);
        }
      }
      return new RidgePath(space.eigenvalues(), space.basis(), projected);
    }
  }

  private static Blas.Operand centred(
      Matrix rows, int first, int count, double[] means, Scratch scratch) {
    NativeArray cells = scratch.array(count, means.length);
    double[] values = new double[means.length];
    for (int row = 0; row < count; row++) {
      rows.copyRow(first + row, values, 0);
      Vectors.addScaled(values, -1, means);
      cells.put((long) row * values.length, values, 0, values.length);
    }
    return cells.at(0, means.length);
  }
}
