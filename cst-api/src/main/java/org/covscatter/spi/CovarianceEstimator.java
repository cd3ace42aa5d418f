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
 * Estimates the covariance by adjusting the sample covariance's spectrum, as shrinkage does. Such
 * an adjustment needs neither the rows in memory nor an N × N matrix, for N columns, so the same
 * code works on wide data, on chunks and on a cluster. To replace the whole matrix, implement
 * {@link MatrixEstimator}.
 */
public interface CovarianceEstimator extends Plugin {
  /**
   * Returns the spectrum to use, usually from {@link Spectrum#mapVariances}.
   *
   * @param sample the spectrum of {@link Samples#covariance}
   */
  Spectrum estimate(Spectrum sample, Samples samples);

  /**
   * Tells that {@link #estimate} returns the sample spectrum unchanged. {@code cst verify} tests
   * this.
   */
  default boolean keepsSample() {
    return false;
  }

  /**
   * Tells that the order of the columns matters by design, as it does for a taper along a time
   * series. The paper's Theorem 1, that permuting the columns only permutes the features, then
   * doesn't apply.
   */
  default boolean dependsOnColumnOrder() {
    return false;
  }

  /**
   * Gives an estimator sums over the rows behind the sample covariance. The rows come in any order,
   * and in chunks of any size, so a row's term in a sum may depend only on that row.
   */
  interface Samples {
    /** Returns T, the number of rows. */
    long count();

    /**
     * Sums a statistic over the rows, in one pass. Each row is first centred and scaled, as it is
     * for the covariance.
     */
    double sum(RowStatistic statistic);

    /**
     * Sums an N × N matrix over the centred and scaled rows, in one pass.
     *
     * @throws InvalidInputException if a matrix of that size is too large
     */
    default Matrix sumMatrix(MatrixStatistic statistic) {
      throw new InvalidInputException("these samples can't sum a matrix");
    }

    /**
     * Sums the outer products u·uᵀ over the rows, where u is a row after {@code change} is applied
     * to it. This is much faster than {@link #sumMatrix}.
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
     * Returns the sample covariance: the mean of the centred rows' outer products. This may take a
     * pass over the rows.
     */
    default Matrix covariance() {
      double count = (double) count();
      return Matrices.map(sumOuterProducts(row -> {}), sum -> sum / count);
    }

    /** Returns the columns' correlations. All those of a constant column are 0. */
    default Matrix correlations() {
      Matrix covariance = covariance();
      double[] factors =
          Vectors.of(
              covariance.rows(),
              i -> covariance.get(i, i) > 0 ? 1 / Math.sqrt(covariance.get(i, i)) : 0);
      return Matrices.of(
          factors.length,
          factors.length,
          row -> Vectors.times(factors[row], Vectors.products(covariance.row(row), factors)));
    }

    /** Decomposes a symmetric N × N estimate. Negative eigenvalues count as 0. */
    default Spectrum decompose(Matrix estimate) {
      return SymmetricMatrices.decomposeClipped(
          estimate, "an estimate of the covariance", Backends.standard(), 1);
    }
  }

  /**
   * One row's term in a sum of matrices. It is serializable so that a cluster can send it to the
   * rows.
   */
  @FunctionalInterface
  interface MatrixStatistic extends Serializable {
    /**
     * Adds the row's term to {@code sum}, an N × N matrix that holds the terms of some other rows.
     */
    void add(double[] row, double[][] sum);
  }

  /**
   * A change to one row, such as a weight. It is serializable so that a cluster can send it to the
   * rows.
   */
  @FunctionalInterface
  interface RowChange extends Serializable {
    /** Changes the row in place. */
    void apply(double[] row);
  }

  /**
   * A number computed from one row. It is serializable so that a cluster can send it to the rows.
   */
  @FunctionalInterface
  interface RowStatistic extends Serializable {
    /** Returns the statistic. The array is reused for the next row. */
    double of(double[] row);
  }
}
