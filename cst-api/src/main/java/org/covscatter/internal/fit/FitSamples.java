package org.covscatter.internal.fit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.words.FitNote;
import org.covscatter.spi.ChunkedData;
import org.covscatter.spi.CovarianceEstimator;

/** Shows an estimator the fitted rows, one pass for each statistic that it asks for. */
record FitSamples(
    ChunkedData data,
    long count,
    Standardizer centring,
    String estimator,
    Execution execution,
    Consumer<Note> notes,
    Supplier<Matrix> correlationMatrix)
    implements CovarianceEstimator.Samples {
  private static final double INDEFINITE_ABOVE = 0.1;

  @Override
  public double sum(CovarianceEstimator.RowStatistic statistic) {
    return data.reduce(new Sum(centring, statistic)).orElseThrow();
  }

  @Override
  public Matrix sumMatrix(CovarianceEstimator.MatrixStatistic statistic) {
    return run(new TermSum(centring, statistic));
  }

  @Override
  public Matrix sumOuterProducts(CovarianceEstimator.RowChange change) {
    return run(new OuterSum(centring, change, execution));
  }

  @Override
  public Matrix correlations() {
    return correlationMatrix.get();
  }

  /** Returns the mean outer product of the rows, each after a standardiser. */
  static Matrix meanOuterProduct(
      ChunkedData data, long count, Standardizer standardizer, Execution execution) {
    return Matrices.map(
        data.reduce(new OuterSum(standardizer, row -> {}, execution)).orElseThrow(),
        sum -> sum / (double) count);
  }

  @Override
  public Spectrum decompose(Matrix estimate) {
    Spectrum clipped = execution.decomposeEstimate(estimate, estimator);
    warnIfIndefinite(estimate, clipped);
    return clipped;
  }

  /** The trace is the sum of all eigenvalues, so it shows how much the clipping took away. */
  private void warnIfIndefinite(Matrix estimate, Spectrum clipped) {
    double positive = Arrays.stream(clipped.variances()).sum();
    double trace = IntStream.range(0, estimate.rows()).mapToDouble(i -> estimate.get(i, i)).sum();
    if (positive - trace > INDEFINITE_ABOVE * positive) {
      notes.accept(
          Note.of(
              FitNote.INDEFINITE_ESTIMATE,
              "the matrix from the estimator %s is far from a covariance: its negative eigenvalues"
                  + " sum to %.0f%% of the positive ones, and count as 0",
              estimator,
              100 * (positive - trace) / positive));
    }
  }

  private Matrix run(MatrixSum pass) {
    SymmetricMatrices.requireRoom("the estimator " + estimator, centring.means().length);
    return data.reduce(pass).orElseThrow();
  }

  private interface MatrixSum extends ChunkedData.Pass<Matrix> {
    @Override
    default Matrix merge(Matrix first, Matrix second) {
      return Matrices.of(
          first.rows(), first.columns(), row -> Vectors.plus(first.row(row), 1, second.row(row)));
    }
  }

  private record TermSum(Standardizer centring, CovarianceEstimator.MatrixStatistic statistic)
      implements MatrixSum {
    @Override
    public Matrix summarize(Matrix chunk) {
      double[] signal = new double[chunk.columns()];
      double[][] sum = new double[signal.length][signal.length];
      for (int row = 0; row < chunk.rows(); row++) {
        centring.read(chunk, 0, row, signal, 0);
        statistic.add(signal, sum);
      }
      return Matrix.of(sum);
    }
  }

  private record OuterSum(
      Standardizer centring, CovarianceEstimator.RowChange change, Execution execution)
      implements MatrixSum {
    @Override
    public Matrix summarize(Matrix chunk) {
      double[] signal = new double[chunk.columns()];
      Matrix byColumn =
          Matrices.transpose(
              Matrices.of(
                  chunk.rows(),
                  signal.length,
                  row -> {
                    centring.read(chunk, 0, row, signal, 0);
                    change.apply(signal);
                    return signal;
                  }));
      return execution.rowProducts(byColumn, byColumn);
    }
  }

  private record Sum(Standardizer centring, CovarianceEstimator.RowStatistic statistic)
      implements ChunkedData.Pass<Double> {
    @Override
    public Double summarize(Matrix chunk) {
      double[] signal = new double[chunk.columns()];
      double sum = 0;
      for (int row = 0; row < chunk.rows(); row++) {
        centring.read(chunk, 0, row, signal, 0);
        sum += statistic.of(signal);
      }
      return sum;
    }

    @Override
    public Double merge(Double first, Double second) {
      return first + second;
    }
  }
}
