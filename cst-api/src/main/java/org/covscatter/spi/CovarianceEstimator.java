package org.covscatter.spi;

import java.io.Serializable;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.Backends;

/**
 * Adjusts the sample covariance's spectrum, as shrinkage does. That needs neither the rows nor an N
 * × N matrix, so it works unchanged on wide data, on chunks and on a cluster. To replace the whole
 * matrix, implement {@link MatrixEstimator}.
 */
public interface CovarianceEstimator extends Plugin {
  /**
   * Returns the spectrum to use, usually from {@link Spectrum#mapVariances}.
   *
   * @param sample the spectrum of {@link Samples#covariance}
   */
  Spectrum estimate(Spectrum sample, Samples samples);

  /** Tells that {@link #estimate} returns the sample spectrum, which {@code cst verify} tests. */
  default boolean keepsSample() {
    return false;
  }

  /**
   * Tells that the order of the columns matters by design, as it does for a taper along a time
   * series. Theorem 1, on permutations, then doesn't apply.
   */
  default boolean dependsOnColumnOrder() {
    return false;
  }

  /**
   * The rows behind a sample covariance. They come in any order, and in chunks of any size, so a
   * statistic may depend only on its own row.
   */
  interface Samples {
    /** Returns T, the number of rows. */
    long count();

    /** Sums a statistic over the rows, centred and scaled as for the covariance, in one pass. */
    double sum(RowStatistic statistic);

    /**
     * Sums an N × N matrix over the same rows, in one pass.
     *
     * @throws InvalidInputException if a matrix of that size is too large
     */
    default Matrix sumMatrix(MatrixStatistic statistic) {
      throw new InvalidInputException("these samples can't sum a matrix");
    }

    /**
     * Sums u·uᵀ over the rows, where u is a changed row. It is much faster than {@link #sumMatrix}.
     */
    default Matrix sumOuterProducts(RowChange change) {
      return sumMatrix(
          (row, sum) -> {
            change.apply(row);
            for (int i = 0; i < row.length; i++) {
              Vectors.addScaled(sum[i], row[i], row);
            }
          });
    }

    /**
     * Returns the sample covariance: the mean of the centred rows' outer products. It may take a
     * pass.
     */
    default Matrix covariance() {
      double count = (double) count();
      return Matrices.map(sumOuterProducts(row -> {}), sum -> sum / count);
    }

    /** Decomposes a symmetric N × N estimate. Negative eigenvalues count as 0. */
    default Spectrum decompose(Matrix estimate) {
      return SymmetricMatrices.decomposeClipped(
          estimate, "an estimate of the covariance", Backends.standard(), 1);
    }
  }

  /** One row's term in a sum of matrices. It is serializable so that it can travel to the rows. */
  @FunctionalInterface
  interface MatrixStatistic extends Serializable {
    /** Adds the row's term to {@code sum}, which is N × N and holds that of some other rows. */
    void add(double[] row, double[][] sum);
  }

  /**
   * A change to one row, such as a weight. It is serializable so that it can travel to the rows.
   */
  @FunctionalInterface
  interface RowChange extends Serializable {
    /** Changes the row in place. */
    void apply(double[] row);
  }

  /** A number computed from one row. It is serializable so that it can travel to the rows. */
  @FunctionalInterface
  interface RowStatistic extends Serializable {
    /** Returns the statistic. The array is reused for the next row. */
    double of(double[] row);
  }
}
