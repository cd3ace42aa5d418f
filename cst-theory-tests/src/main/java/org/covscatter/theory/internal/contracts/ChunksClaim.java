package org.covscatter.theory.internal.contracts;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Cluster;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.PluginRole;

/** An estimator gives the same estimate however the rows are ordered and cut, as on a cluster. */
public final class ChunksClaim extends BuiltInClaim {
  /** An estimator that iterates may magnify rounding. */
  private static final double SAME = 1e-8;

  /** Creates the claim. */
  public ChunksClaim() {
    super(
        "chunks",
        Scope.OTHER,
        "An estimator doesn't depend on how the rows are cut, or where they live",
        "the estimate from shuffled chunks on a cluster = that from all rows at once");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    Sample sample = trial.sample();
    // Plain data has no ties, at which rounding could decide an estimate.
    Matrix raw =
        new Sample(
                Math.min(sample.rows(), 40) + 4,
                Math.min(sample.columns(), 20),
                Sample.Shape.CORRELATED,
                1,
                sample.seed())
            .matrix();
    Matrix rows = Matrices.minus(raw, Matrices.columnMeans(raw));
    Spectrum spectrum =
        Backends.standard().decompose(Matrix.of(Spectra.covariance(rows.toArray())), 1);
    CovarianceEstimator estimator = trial.estimator();
    String name = "the estimator " + estimator.name();
    double[] whole =
        Probes.fingerprint(
            estimator.estimate(spectrum, new ChunkedSamples(List.of(rows), Optional.empty())));
    List<Matrix> chunks = Cluster.randomChunks(rows, random);
    boolean serialized = Trials.oneIn(PluginRole.isBuiltIn(estimator) ? 8 : 2, trial);
    return List.of(
        Equalities.same(
            Text.format(
                "the relative change of %s when the rows come shuffled in %d chunks%s",
                name, chunks.size(), serialized ? ", each with its own copy of a statistic," : ""),
            Probes.fingerprint(
                estimator.estimate(
                    spectrum,
                    new ChunkedSamples(
                        chunks, Optional.of("a statistic of " + name).filter(text -> serialized)))),
            whole,
            SAME));
  }

  /**
   * Centred rows in chunks.
   *
   * @param statisticName names a statistic in errors. If it is present, each chunk gets a
   *     serialised copy of the statistic
   */
  private record ChunkedSamples(List<Matrix> chunks, Optional<String> statisticName)
      implements CovarianceEstimator.Samples {
    @Override
    public long count() {
      return chunks.stream().mapToLong(Matrix::rows).sum();
    }

    @Override
    public double sum(CovarianceEstimator.RowStatistic statistic) {
      double[] sum = {0};
      for (Matrix chunk : chunks) {
        CovarianceEstimator.RowStatistic copy = copyForChunk(statistic);
        eachRow(chunk, row -> sum[0] += copy.of(row));
      }
      return sum[0];
    }

    @Override
    public Matrix sumMatrix(CovarianceEstimator.MatrixStatistic statistic) {
      return sumByChunk(() -> copyForChunk(statistic));
    }

    @Override
    public Matrix sumOuterProducts(CovarianceEstimator.RowChange change) {
      return sumByChunk(
          () -> {
            CovarianceEstimator.RowChange copy = copyForChunk(change);
            return (row, sum) -> {
              copy.apply(row);
              for (int i = 0; i < row.length; i++) {
                Vectors.addScaled(sum[i], row[i], row);
              }
            };
          });
    }

    private Matrix sumByChunk(Supplier<CovarianceEstimator.MatrixStatistic> statistics) {
      int size = chunks.get(0).columns();
      double[][] total = new double[size][size];
      for (Matrix chunk : chunks) {
        CovarianceEstimator.MatrixStatistic copy = statistics.get();
        double[][] sum = new double[size][size];
        eachRow(chunk, row -> copy.add(row, sum));
        IntStream.range(0, size).forEach(i -> Vectors.addScaled(total[i], 1, sum[i]));
      }
      return Matrix.of(total);
    }

    private <T extends Serializable> T copyForChunk(T statistic) {
      return statisticName.map(what -> Cluster.serializedCopy(statistic, what)).orElse(statistic);
    }

    private static void eachRow(Matrix chunk, Consumer<double[]> action) {
      double[] reused = new double[chunk.columns()];
      for (int row = 0; row < chunk.rows(); row++) {
        chunk.copyRow(row, reused, 0);
        action.accept(reused);
      }
    }
  }
}
