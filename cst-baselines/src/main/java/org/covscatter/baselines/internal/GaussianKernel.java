package org.covscatter.baselines.internal;

import java.util.Arrays;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.Vectors;
import org.covscatter.nd4j.internal.blas.Blas;
import org.covscatter.nd4j.internal.blas.BlasThreads;
import org.covscatter.nd4j.internal.blas.NativeArray;
import org.covscatter.nd4j.internal.blas.RowProducts;
import org.covscatter.nd4j.internal.blas.Scratch;

/** Ridge regression under exp(−‖a − b‖²/ℓ²). The distances are found once, for every width. */
public final class GaussianKernel {
  /** The kernel matrix is square in the train rows, and solving it cubic. */
  public static final int MOST_ROWS = 6000;

  private static final double ROUNDING = 1e-15;

  private final Matrix train;
  private final Matrix within;
  private final Matrix across;
  private final double meanDistance;
  private final int threads;

  /** Prepares to predict the train rows and the others, of which there may be none. */
  public GaussianKernel(Matrix train, Matrix others, int threads) {
    if (train.rows() > MOST_ROWS) {
      throw InvalidInputException.of(
          "a Gaussian kernel takes at most %,d train rows, but there are %,d",
          MOST_ROWS, train.rows());
    }
    this.train = train;
    this.threads = threads;
    within = squaredDistances(train, train, threads);
    across = squaredDistances(others, train, threads);
    meanDistance = Vectors.mean(Matrices.columnMeans(within));
    if (!(meanDistance > 0)) {
      throw new InvalidInputException(
          "a Gaussian kernel can't tell the train rows apart: they are all alike");
    }
  }

  public static Matrix squaredDistances(Matrix a, Matrix b, int threads) {
    return Matrices.squaredDistances(a, b, RowProducts.of(a, b, threads));
  }

  /** Returns the kernel's value for each squared distance. */
  public static Matrix of(Matrix distances, double squaredLength) {
    return Matrices.map(distances, distance -> Math.exp(-distance / squaredLength));
  }

  /** Centres a kernel against the train rows, given the column means of their own kernel. */
  public static Matrix centre(Matrix kernel, double[] means) {
    return Matrices.of(
        kernel.rows(),
        means.length,
        row -> {
          double[] values = Vectors.plus(kernel.row(row), -1, means);
          double mean = Vectors.mean(values);
          Arrays.setAll(values, column -> values[column] - mean);
          return values;
        });
  }

  public RidgePath path(double width) {
    int size = train.rows();
    Matrix kernel = of(within, width * meanDistance);
    double[] means = Matrices.columnMeans(kernel);
    double[] eigenvalues;
    Matrix vectors;
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray cells = scratch.copyOf(centre(kernel, means));
      // Centring makes one eigenvalue 0. Its rounding error would decide between the least
      // penalties.
      eigenvalues =
          Arrays.stream(Blas.eigen(size, cells, true))
              .map(value -> value > ROUNDING * size ? value : 0)
              .toArray();
      vectors = cells.toMatrix(size, size);
    }
    Matrix others = centre(of(across, width * meanDistance), means);
    return new RidgePath(
        eigenvalues,
        Matrices.transpose(vectors).toArray(),
        RowProducts.of(others, vectors, threads).toArray());
  }

  /** Solves for one penalty by Cholesky's method, at a tenth of the cost of a {@link #path}. */
  public FittedReadout fit(Matrix targets, double width, double penalty) {
    int size = train.rows();
    Matrix kernel = of(within, width * meanDistance);
    double[] means = Matrices.columnMeans(kernel);
    double alpha = penalty * size * (1 - Vectors.mean(means));
    double[][] weights = new double[targets.columns()][];
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray factor = scratch.copyOf(centre(kernel, means));
      for (long at = 0; at < (long) size * size; at += size + 1) {
        factor.put(at, new double[] {factor.get(at, 1)[0] + alpha}, 0, 1);
      }
      if (Blas.cholesky(size, factor) != 0) {
        throw InvalidInputException.of(
            "the penalty %s is lost in rounding under a kernel of width %s; raise it",
            penalty, width);
      }
      // With weights that sum to 0, the kernel's centring moves into the intercept.
      Arrays.setAll(weights, output -> centred(solve(factor, centred(targets.column(output)))));
    }
    double[] intercepts =
        Vectors.of(
            weights.length,
            output -> Vectors.mean(targets.column(output)) - Vectors.dot(weights[output], means));
    return FittedReadout.rbf(train, width * meanDistance, Matrix.of(weights), intercepts);
  }

  private static double[] centred(double[] values) {
    double mean = Vectors.mean(values);
    return Vectors.of(values.length, place -> values[place] - mean);
  }

  /** Solves L·Lᵀ·x = y in place, for the lower triangle L. */
  private static double[] solve(NativeArray factor, double[] y) {
    double[] row = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      factor.get((long) i * y.length, row, 0, i + 1);
      y[i] = (y[i] - Vectors.dot(row, 0, y, 0, i)) / row[i];
    }
    for (int i = y.length - 1; i >= 0; i--) {
      factor.get((long) i * y.length, row, 0, i + 1);
      y[i] /= row[i];
      for (int before = 0; before < i; before++) {
        y[before] -= row[before] * y[i];
      }
    }
    return y;
  }
}
