package org.covscatter.internal.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Plugin;

/** A covariance that the caller brings: checked, and with no rows behind it. */
final class GivenCovariance {

  private final Matrix covariance;

  GivenCovariance(Matrix covariance, double[] means) {
    int size = covariance.columns();
    if (size == 0 || covariance.rows() != size) {
      throw InvalidInputException.of(
          "a covariance must be square, but this one is %d x %d", covariance.rows(), size);
    }
    if (means.length != size || !Arrays.stream(means).allMatch(TransformLimits::isUsable)) {
      throw InvalidInputException.of(
          "a %d x %d covariance needs %d finite means", size, size, size);
    }
    TransformLimits.requireFinite(covariance, 0);
    for (int row = 0; row < size; row++) {
      if (covariance.get(row, row) < 0) {
        throw InvalidInputException.of("the covariance has a negative variance in row %d", row + 1);
      }
      for (int column = 0; column < row; column++) {
        double scale = Math.sqrt(covariance.get(row, row) * covariance.get(column, column));
        if (Math.abs(covariance.get(row, column) - covariance.get(column, row))
            > SymmetricMatrices.ASYMMETRY * scale) {
          throw InvalidInputException.of(
              "the covariance is not symmetric at row %d, column %d", row + 1, column + 1);
        }
      }
    }
    this.covariance = covariance;
  }

  static InvalidInputException needsRows(Plugin plugin) {
    return InvalidInputException.of(
        "%s learns from rows, and a covariance has none; fit on the rows instead", plugin.name());
  }

  double[] variances() {
    return IntStream.range(0, covariance.rows()).mapToDouble(i -> covariance.get(i, i)).toArray();
  }

  Matrix dividedBy(double[] divisors) {
    Matrix.Builder scaled = Matrix.builder(divisors.length, divisors.length);
    for (int row = 0; row < divisors.length; row++) {
      for (int column = 0; column < divisors.length; column++) {
        double mean = (covariance.get(row, column) + covariance.get(column, row)) / 2;
        scaled.set(row, column, mean / (divisors[row] * divisors[column]));
      }
    }
    return scaled.build();
  }

  /** What an estimator sees of a covariance in the root signals' units: the matrix, but no rows. */
  record Rowless(Matrix covariance, Plugin estimator, Execution execution)
      implements CovarianceEstimator.Samples {
    @Override
    public long count() {
      throw needsRows(estimator);
    }

    @Override
    public double sum(CovarianceEstimator.RowStatistic statistic) {
      throw needsRows(estimator);
    }

    @Override
    public Matrix sumMatrix(CovarianceEstimator.MatrixStatistic statistic) {
      throw needsRows(estimator);
    }

    @Override
    public Spectrum decompose(Matrix estimate) {
      return execution.decomposeEstimate(estimate, estimator.name());
    }
  }
}
