package org.covscatter.baselines.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/** Fits ridge regression for one α, with an unpenalised intercept. */
public final class RidgeFits {
  /** The kernel matrix is square in the train rows, and solving it cubic. */
  public static final int MOST_GAUSSIAN_ROWS = 6000;

  private RidgeFits() {}

  /**
   * Fits the features themselves, from the smaller of XXᵀ and XᵀX. The rows' products are computed
   * unless they are given.
   */
  public static FittedReadout linear(
      Matrix train,
      Optional<Gram> products,
      Matrix targets,
      RowWeights counts,
      DoubleUnaryOperator alphaOfTrace,
      int threads) {
    double[] means = counts.columnMeans(train);
    double trace = trace(train, means, counts);
    boolean wide = train.rows() <= train.columns();
    BlasThreads bound = BlasThreads.ifLarge(threads, work(train.rows(), train.columns()));
    try (bound) {
      RidgeForm form;
      if (wide) {
        Gram gram = products.orElseGet(() -> Gram.of(train, train.selectRows()));
        form = RidgeForm.ofKernel(gram, gram.columnMeans(counts), counts, trace, 0);
      } else {
        form = RidgeForm.ofFeatures(train, means, counts, trace, 0);
      }
      RidgeForm.Factor factor = form.factor(alphaOfTrace.applyAsDouble(trace));
      double[][] solved =
          RowProducts.times(
              Matrices.of(
                  targets.columns(),
                  output -> factor.solve(form.project(counts.centred(targets.column(output))))),
              form.directions(),
              form.means().length);
      double[][] weights =
          wide
              ? combine(
                  Matrices.of(solved.length, output -> counts.scaled(solved[output])), train, means)
              : solved;
      return FittedReadout.linear(Matrix.of(weights), intercepts(weights, means, targets, counts));
    }
  }

  /** Turns a weight for each train row into one for each feature. */
  private static double[][] combine(double[][] duals, Matrix train, double[] means) {
    double[][] weights = new double[duals.length][means.length];
    double[] values = new double[means.length];
    for (int row = 0; row < train.rows(); row++) {
      train.copyRow(row, values, 0);
      Vectors.addScaled(values, -1, means);
      for (int output = 0; output < duals.length; output++) {
        Vectors.addScaled(weights[output], duals[output][row], values);
      }
    }
    return weights;
  }

  /** Fits under exp(−‖a − b‖²/(width·d)), where d is the train rows' mean squared distance. */
  public static FittedReadout gaussian(
      Matrix train,
      Optional<Gram> given,
      Matrix targets,
      RowWeights counts,
      double width,
      double penalty,
      int threads) {
    int size = train.rows();
    requireGaussianRoom(size);
    BlasThreads bound = BlasThreads.ifLarge(threads, work(size, Math.max(size, train.columns())));
    try (bound;
        Scratch scratch = new Scratch()) {
      Gram products = given.orElseGet(() -> Gram.of(train, train.selectRows())).withinOnly();
      double squaredLength = squaredLength(products, width);
      Gram kernel = products.gaussian(squaredLength);
      double[] means = kernel.columnMeans(counts);
      NativeArray sides =
          scratch.copyOf(
              Matrices.of(targets.columns(), output -> counts.centred(targets.column(output))),
              size);
      if (!Lapack.solve(
          size,
          kernel.centred(means, counts, 0, penalty * kernel.centredTrace(means, counts), scratch),
          targets.columns(),
          sides)) {
        throw InvalidInputException.of(
            "the penalty %s is lost in rounding under a kernel of width %s; raise it",
            penalty, width);
      }

      double[][] weights =
          Matrices.of(
              targets.columns(),
              output -> counts.kernelFactors(sides.get((long) output * size, size)));
      return FittedReadout.rbf(
          train, squaredLength, Matrix.of(weights), intercepts(weights, means, targets, counts));
    }
  }

  /** Refuses more train rows than a Gaussian kernel takes. */
  public static void requireGaussianRoom(int rows) {
    if (rows > MOST_GAUSSIAN_ROWS) {
      throw InvalidInputException.of(
          "a Gaussian kernel takes at most %,d train rows, but there are %,d",
          MOST_GAUSSIAN_ROWS, rows);
    }
  }

  /** Returns the ℓ² of a Gaussian kernel of this width. */
  public static double squaredLength(Gram products, double width) {
    double distance = products.meanSquaredDistance();
    if (!(distance > 0)) {
      throw new InvalidInputException(
          "a Gaussian kernel can't tell the train rows apart: they are all alike");
    }
    return width * distance;
  }

  /** Returns about how many multiplications it takes to decompose so many rows and features. */
  public static double work(int rows, int columns) {
    return (double) rows * columns * Math.min(rows, columns);
  }

  /** Returns the trace of XXᵀ for the centred rows X. */
  static double trace(Matrix train, double[] means, RowWeights counts) {
    double trace = 0;
    double[] values = new double[means.length];
    for (int row = 0; row < train.rows(); row++) {
      train.copyRow(row, values, 0);
      Vectors.addScaled(values, -1, means);
      trace += counts.of(row) * Vectors.dot(values, values);
    }
    return trace;
  }

  private static double[] intercepts(
      double[][] weights, double[] means, Matrix targets, RowWeights counts) {
    return Vectors.of(
        weights.length,
        output -> counts.mean(targets.column(output)) - Vectors.dot(weights[output], means));
  }
}
