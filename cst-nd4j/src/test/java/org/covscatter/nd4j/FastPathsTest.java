package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;

/**
 * Holds every way of computing the tree against the backend indarray, with its dense N × N filters.
 */
class FastPathsTest {
  /** Zero, constant, narrow, shifted narrow, dense, and a multiple of the dense one. */
  private static final WaveletFamily EVERY_SHAPE =
      Fixtures.family(
          "shapes",
          (scale, lambda) ->
              switch (scale % 6) {
                case 0 -> 1 / (1 + lambda);
                case 1 -> 0;
                case 2 -> -0.3 / (1 + lambda);
                case 3 -> Math.max(0, 0.5 - lambda);
                case 4 -> 0.7 + Math.max(0, lambda - 0.5);
                default -> 0.5;
              });

  @Property(tries = 400, seed = "1")
  void everyPathAgreesWithTheDenseOne(
      @ForAll @IntRange(min = 1, max = 40) int columns,
      @ForAll @IntRange(min = 2, max = 60) int fitRows,
      @ForAll @IntRange(min = 3, max = 7) int scales,
      @ForAll @IntRange(min = 1, max = 4) int layers,
      @ForAll long seed) {
    Random random = new Random(seed * 31 + columns);
    List<WaveletFamily> families = new ArrayList<>(Plugins.installed(WaveletFamily.class));
    families.addAll(
        List.of(EVERY_SHAPE, EVERY_SHAPE, Plugins.resolve(WaveletFamily.class, "hann:warp=false")));
    List<Nonlinearity> nonlinearities = new ArrayList<>(Plugins.installed(Nonlinearity.class));
    nonlinearities.add(Fixtures.softplus("softplus"));
    Nonlinearity nonlinearity = pick(random, nonlinearities);
    Aggregation aggregation = pick(random, Plugins.installed(Aggregation.class));
    FittedCst cst =
        Cst.builder()
            .wavelets(pick(random, families))
            .scales(scales)
            .layers(layers)
            .operator(pick(random, Plugins.installed(CovarianceOperator.class)))
            .estimator(pick(random, Plugins.installed(CovarianceEstimator.class)))
            .nonlinearity(nonlinearity)
            .aggregation(aggregation)
            .pruning(pick(random, List.of("none", "energy:tau=0.05", "energy:tau=0.35")))
            .onWarning(warning -> {})
            .build()
            .fit(Fixtures.correlated(fitRows, columns, seed));
    Matrix rows = Fixtures.correlated(pick(random, List.of(1, 2, 7, 61, 300)), columns, seed + 1);
    int[] checked = {0, rows.rows() / 2, rows.rows() - 1};
    Matrix signals = cst.standardize(rows.selectRows(checked));
    Matrix expected = cst.withBackend("indarray").transform(rows.selectRows(checked));
    double size =
        Math.pow(Math.max(1, cst.frameBounds().upper()), layers - 1)
            * (1 + Fixtures.largestDifference(signals, Matrix.builder(3, columns).build()));

    Fixtures.assertClose(cst.transform(rows).selectRows(checked), expected, 1e-12 * size);
    Fixtures.assertClose(
        cst.withThreads(1).transform(rows).selectRows(checked), expected, 1e-12 * size);
    Fixtures.assertClose(
        cst.withPrecision(Precision.FLOAT32).transform(rows).selectRows(checked),
        expected,
        1e-5 * size);
  }

  /** Columns shrink geometrically, so that the Gram matrix is as ill-conditioned as it may be. */
  @Property(tries = 60, seed = "2")
  void theGramMatrixGivesTheCovariancesSpectrum(
      @ForAll @IntRange(min = 2, max = 20) int count,
      @ForAll @IntRange(min = 21, max = 50) int columns,
      @ForAll long seed) {
    double[][] values = Fixtures.correlated(count, columns, seed).toArray();
    for (double[] row : values) {
      Arrays.setAll(row, column -> row[column] * Math.pow(0.55, column));
    }
    Matrix rows = Matrix.of(values);
    Cst cst = Cst.builder().wavelets("diffusion").layers(3).standardize(false).build();
    FittedCst thin = cst.fit(rows);
    // Repeating the rows keeps the covariance, and makes the table tall.
    FittedCst full = cst.fit(Collections.nCopies(columns, rows));

    assertThat(thin.spectrum().rank()).isLessThan(count);
    assertThat(full.spectrum().rank()).isEqualTo(columns);
    Matrix unseen = Fixtures.correlated(3, columns, seed + 1);
    Fixtures.assertClose(thin.transform(unseen), full.transform(unseen), 1e-9);
    Matrix vectors = thin.spectrum().eigenvectors();
    for (int i = 0; i < vectors.rows(); i++) {
      for (int j = 0; j <= i; j++) {
        assertThat(Vectors.dot(vectors.row(i), 0, vectors.row(j), 0, columns))
            .isCloseTo(i == j ? 1 : 0, within(1e-12));
      }
    }
  }

  @Test
  void signalsLongerThanTheStagingBufferAgreeToo() {
    FittedCst cst = Cst.builder().layers(3).build().fit(Fixtures.correlated(12, 2100, 3));
    Matrix rows = Fixtures.correlated(9, 2100, 4);
    Matrix expected = cst.withBackend("indarray").transform(rows.selectRows(8));
    Fixtures.assertClose(cst.transform(rows).selectRows(8), expected, 1e-11);
    Fixtures.assertClose(
        cst.withPrecision(Precision.FLOAT32).transform(rows).selectRows(8), expected, 1e-4);
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
