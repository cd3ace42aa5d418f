package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.nd4j.internal.bank.GramBasis;
import org.covscatter.nd4j.internal.bank.SpectralBank;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each way of skipping work is taken where it should be, and gives what the plain backend gives.
 */
class SavedWorkTest {
  /** One shared factor and noise, so that all eigenvalues but one lie close together. */
  private static Matrix spiked(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(
        rows,
        columns,
        row -> {
          double shared = 0.7 * random.nextGaussian();
          return Vectors.of(columns, column -> 3 + shared + random.nextGaussian());
        });
  }

  private static void assertPlain(FittedCst cst, Matrix rows) {
    Matrix expected = cst.withBackend("indarray").transform(rows);
    double size =
        Fixtures.largestDifference(
            expected, Matrix.builder(expected.rows(), expected.columns()).build());
    Fixtures.assertClose(cst.transform(rows), expected, 1e-12 * size);
    Fixtures.assertClose(cst.transform(rows.selectRows(0)), expected.selectRows(0), 1e-12 * size);
    Fixtures.assertClose(
        cst.withPrecision(Precision.FLOAT32).transform(rows), expected, 1e-5 * size);
  }

  @ParameterizedTest
  @CsvSource({
    "600, 62, none",
    "600, 62, energy:tau=0.3",
    "600, 62, energy:tau=0.55",
    "60, 300, none",
    "60, 300, energy:tau=0.55"
  })
  void aHannWindowIsAddedUpFromTheOthers(int rows, int columns, String pruning) {
    FittedCst cst = Cst.builder().layers(3).pruning(pruning).build().fit(spiked(rows, columns, 1));
    assertThat(new SpectralBank(cst.spectrum(), cst.responses()).plan(-1).mixture()).isPresent();
    assertPlain(cst, spiked(90, columns, 2));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1e-11, false"})
  void aFilterThatIsOnlyNearlyAMixtureIsComputed(double gap, boolean mixed) {
    FittedCst cst =
        Cst.builder()
            .scales(3)
            .wavelets(
                Fixtures.family(
                    "sum",
                    (scale, lambda) ->
                        scale == 0
                            ? Math.sin(40 * lambda)
                            : scale == 1
                                ? Math.cos(90 * lambda)
                                : 1
                                    - Math.sin(40 * lambda)
                                    - Math.cos(90 * lambda)
                                    + gap * Math.sin(999 * lambda)))
            .build()
            .fit(spiked(300, 60, 1));
    assertThat(new SpectralBank(cst.spectrum(), cst.responses()).plan(-1).mixture().isPresent())
        .isEqualTo(mixed);
    assertPlain(cst, spiked(70, 60, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "energy:tau=0.1"})
  void aSubtreeUnderAMultipleOfAnotherFilterIsThatMultipleOfItsSubtree(String pruning) {
    // The small filter comes first, so pruning drops the one whose subtree is computed.
    WaveletFamily multiples =
        Fixtures.family(
            "multiples",
            (scale, lambda) -> scale == 2 ? lambda : (scale == 0 ? 0.01 : 1.5) / (1 + lambda));
    FittedCst cst =
        Cst.builder()
            .wavelets(multiples)
            .scales(3)
            .layers(4)
            .pruning(pruning)
            .build()
            .fit(spiked(100, 20, 1));
    assertPlain(cst, spiked(200, 20, 2));
  }

  @Test
  void aWideTablesEigenvectorsAreAppliedInTwoFactors() {
    Matrix rows = spiked(30, 1100, 1);
    FittedCst cst = Cst.builder().layers(3).aggregation("moments").build().fit(rows);
    assertThat(GramBasis.of(cst.spectrum())).isPresent();
    assertPlain(cst, rows);
    assertPlain(cst, Matrix.stack(List.of(rows.selectRows(29, 3, 3, 8), spiked(9, 1100, 2), rows)));
  }

  @ParameterizedTest
  @CsvSource({"9000, 7", "30, 1100"})
  void aFitThatIsSharedAmongThreadsRepeatsToTheLastBit(int count, int columns) {
    Matrix rows = spiked(count, columns, 1);
    FittedCst alone = Cst.builder().threads(1).build().fit(rows);
    assertThat(Cst.builder().build().fit(rows).spectrum().variances())
        .isEqualTo(alone.spectrum().variances());
    Matrix some = rows.selectRows(0, 29);
    Fixtures.assertClose(
        alone.transform(some),
        Cst.builder().backend("indarray").build().fit(rows).transform(some),
        1e-10);
  }

  @Property(tries = 200, seed = "3")
  void energiesAreTheMeanSquaresOfTheFittedRowsFeatures(
      @ForAll @IntRange(min = 2, max = 40) int count,
      @ForAll @IntRange(min = 2, max = 30) int columns,
      @ForAll boolean standardize,
      @ForAll long seed) {
    Random random = new Random(31 * seed + columns);
    List<CovarianceEstimator> estimators = Plugins.installed(CovarianceEstimator.class);
    List<WaveletFamily> families = Plugins.installed(WaveletFamily.class);
    Matrix rows = spiked(count, columns, seed);
    FittedCst cst =
        Cst.builder()
            .standardize(standardize)
            .estimator(estimators.get(random.nextInt(estimators.size())))
            .wavelets(families.get(random.nextInt(families.size())))
            .operator(random.nextBoolean() ? "inverted" : "normalized")
            .onWarning(warning -> {})
            .build()
            .fit(rows);
    double[][] features = cst.transform(rows).toArray();
    for (int node = 0; node < cst.paths().size(); node++) {
      int from = node * columns;
      double expected =
          Arrays.stream(features).mapToDouble(row -> Vectors.sumOfSquares(row, from, columns)).sum()
              / count;
      assertThat(cst.energies().get(cst.paths().get(node)))
          .isCloseTo(expected, within(1e-9 * expected + 1e-20));
    }
  }

  @Test
  void theDefaultFitReadsItsRowsOnce() {
    int[] passes = {0};
    Iterable<Matrix> chunks =
        () -> {
          passes[0]++;
          return List.of(spiked(200, 20, 1)).iterator();
        };
    FittedCst cst = Cst.builder().build().fit(chunks);
    assertThat(cst.energies()).hasSize(5);
    assertThat(passes[0]).isOne();
  }

  @Test
  void aFalseClaimToKeepMagnitudesIsRefusedOrIgnored() {
    Nonlinearity clipped =
        new Nonlinearity() {
          @Override
          public String name() {
            return "clipped";
          }

          @Override
          public void apply(double[] values, int from, int to) {
            for (int i = from; i < to; i++) {
              values[i] = Math.min(2, Math.abs(values[i]));
            }
          }

          @Override
          public boolean isNonExpansive() {
            return true;
          }

          @Override
          public boolean keepsMagnitude() {
            return true;
          }
        };
    Matrix rows = spiked(300, 20, 1);
    assertThatThrownBy(() -> Cst.builder().nonlinearity(clipped).build().fit(rows))
        .hasMessageContaining("clipped declares keepsMagnitude()");
    assertPlain(
        Cst.builder().nonlinearity(clipped).wavelets("monic").layers(3).build().fit(rows), rows);
  }

  @Test
  void aCallersArrayGetsEveryFeatureAndNothingElse() {
    Matrix rows = spiked(300, 20, 1);
    FittedCst cst = Cst.builder().layers(3).build().fit(rows);
    double[] buffer = new double[300 * 420 + 1];
    Arrays.fill(buffer, -7);
    cst.transformInto(rows, buffer);
    assertThat(Arrays.copyOf(buffer, 300 * 420))
        .isEqualTo(
            Arrays.stream(cst.transform(rows).toArray()).flatMapToDouble(Arrays::stream).toArray());
    assertThat(buffer[300 * 420]).isEqualTo(-7);
    assertThatThrownBy(() -> cst.transformInto(rows, new double[420]))
        .hasMessage("300 x 420 values don't fit an array of 420");
  }

  @Test
  void deferredEigenvectorsSurviveSavingAndSerializing(@TempDir Path folder) throws Exception {
    Matrix rows = spiked(30, 1100, 1);
    FittedCst cst = Cst.builder().build().fit(rows);
    Matrix features = cst.transform(rows);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(cst.spectrum());
    }
    Spectrum copy =
        (Spectrum)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    Fixtures.assertClose(Cst.builder().build().fit(rows, copy).transform(rows), features, 1e-12);
    cst.save(folder.resolve("wide.cst"));
    Fixtures.assertClose(
        FittedCst.load(folder.resolve("wide.cst")).transform(rows), features, 1e-12);
  }
}
