package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.Feature;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.spi.ChunkedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittingTest {
  private final Matrix rows = Fixtures.named(Fixtures.correlated(120, 9, 1));
  private final Cst cst = Cst.builder().layers(3).build();

  @Test
  void featuresCarryTheirPathAndColumn() {
    FittedCst fitted = cst.fit(rows);
    int index = fitted.featureNames().indexOf("h2h0.region3");
    assertThat(index).isEqualTo((1 + 4 + 2 * 4) * 9 + 3);
    assertThat(fitted.features().get(index))
        .isEqualTo(new Feature(TreePath.of(2, 0), "region3", OptionalInt.of(3)));
    assertThat(fitted.transform(rows).columnNames()).hasSize(21 * 9).startsWith("x.region0");
    assertThat(Cst.builder().aggregation("mean").build().fit(rows).features().get(1))
        .isEqualTo(new Feature(TreePath.of(0), "mean", OptionalInt.empty()));
  }

  @Test
  void namedColumnsAreFoundInAnyOrderAndCase() {
    FittedCst fitted = cst.fit(rows);
    Matrix reversed = rows.selectColumns(8, 7, 6, 5, 4, 3, 2, 1, 0);
    Matrix shouting =
        reversed.withColumnNames(
            reversed.columnNames().stream().map(name -> name.toUpperCase(Locale.ROOT)).toList());
    Fixtures.assertClose(
        fitted.transform(shouting), fitted.transform(Matrix.of(rows.toArray())), 0);
    Fixtures.assertClose(
        cst.fit(List.of(rows, reversed)).transform(rows), fitted.transform(rows), 1e-12);
    assertThatThrownBy(() -> fitted.transform(rows.selectColumns(0, 1, 2, 3, 4, 5, 6, 7)))
        .hasMessageEndingWith("'region8'");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 50})
  void chunksFitAsTheWholeDoes(int height) {
    Cst pruned = Cst.builder().layers(4).pruning("energy:tau=0.2").estimator("ledoit-wolf").build();
    FittedCst whole = pruned.fit(rows);
    FittedCst chunked = pruned.fit(Fixtures.chunks(rows, height));
    assertThat(chunked.paths()).isEqualTo(whole.paths()).hasSizeBetween(4, 84);
    List<Matrix> features = new ArrayList<>();
    chunked.transform(Fixtures.chunks(rows, height)).forEach(features::add);
    Fixtures.assertClose(Matrix.stack(features), whole.transform(rows), 1e-12);
  }

  /** Eighths are exact at 1e9, so both tables have exactly the same covariance. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void aColumnNearOneBillionSurvivesMerging(int height) {
    Random random = new Random(1);
    double[][] near = new double[1000][3];
    double[][] far = new double[1000][];
    for (int row = 0; row < near.length; row++) {
      int shared = random.nextInt(9) - 4;
      Arrays.setAll(near[row], column -> (shared + random.nextInt(9) - 4) / 8.0);
      far[row] = new double[] {1e9 + near[row][0], near[row][1], near[row][2] - 1e9};
    }
    assertThat(cst.fit(Fixtures.chunks(Matrix.of(far), height)).spectrum().variances())
        .containsExactly(cst.fit(Matrix.of(near)).spectrum().variances(), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGivenCovarianceFitsAsItsRowsDo(boolean standardize) {
    double[] means =
        IntStream.range(0, 9)
            .mapToDouble(i -> Arrays.stream(rows.column(i)).average().orElseThrow())
            .toArray();
    double[][] covariance = new double[9][9];
    for (double[] row : rows.toArray()) {
      for (int a = 0; a < 9; a++) {
        for (int b = 0; b < 9; b++) {
          covariance[a][b] += (row[a] - means[a]) * (row[b] - means[b]) / rows.rows();
        }
      }
    }
    Cst either = Cst.builder().standardize(standardize).build();
    FittedCst given = either.fitCovariance(Matrix.of(covariance), means);
    Fixtures.assertClose(given.transform(rows), either.fit(rows).transform(rows), 1e-11);
    assertThat(given.fittedRows()).isZero();
    assertThat(either.fit(rows).columnMeans()).containsExactly(means, within(1e-13));
  }

  @Test
  void aSharedSpectrumGivesTheSameTransform() {
    Spectrum shared = Cst.builder().wavelets("monic").build().fit(rows).spectrum();
    Fixtures.assertClose(cst.fit(rows, shared).transform(rows), cst.fit(rows).transform(rows), 0);
  }

  @Test
  void anotherCovarianceKeepsTheUnitsAndTheTree() {
    FittedCst fitted = Cst.builder().layers(3).pruning("energy:tau=0.3").build().fit(rows);
    Matrix few = rows.selectRows(0, 1, 2, 3, 4);
    FittedCst other = fitted.withCovarianceOf(few);
    assertThat(other.paths()).isEqualTo(fitted.paths());
    Fixtures.assertClose(other.standardize(rows), fitted.standardize(rows), 0);
    assertThat(other.spectrum().variances())
        .containsExactly(
            Cst.builder()
                .standardize(false)
                .build()
                .fit(fitted.standardize(few))
                .spectrum()
                .variances(),
            within(1e-12));
  }

  /** Standardised rows have a mean energy of N, and each layer of Hann scales it by 3R/8. */
  @Test
  void aTightFrameScalesEachLayersEnergy() {
    double[] layers = new double[3];
    cst.fit(rows).energies().forEach((path, energy) -> layers[path.layer()] += energy);
    assertThat(layers)
        .containsExactly(new double[] {9, 9 * 1.125, 9 * 1.125 * 1.125}, within(1e-11));
    assertThat(Cst.builder().measureEnergies(false).build().fit(rows).energies()).isEmpty();
  }

  /**
   * Expected: the eigenvalues of (1 − s)·C + s·μI, with s = Σ‖xxᵀ − C‖²/(T²‖C − μI‖²), in NumPy.
   */
  @Test
  void ledoitWolfShrinksAsItsFormulaSays() {
    Cst shrinking = Cst.builder().estimator("ledoit-wolf").standardize(false).build();
    Matrix tall =
        Matrix.of(
            new double[][] {{1, 2, 0}, {3, 5, 1}, {-2, -1, 1}, {0, 1, -3}, {4, 6, 2}, {-1, -4, 0}});
    Matrix wide = Matrix.of(new double[][] {{1, 2, 0, 4}, {3, 5, 1, -1}, {-2, -1, 1, 0}});
    assertThat(shrinking.fit(tall).spectrum().variances())
        .containsExactly(
            new double[] {13.334850599676582, 3.1705035582005627, 2.0224236199006387},
            within(1e-12));
    assertThat(shrinking.fit(wide).spectrum().variances())
        .containsExactly(
            new double[] {
              6.919655140524609, 4.242446262336373, 1.9745048541250638, 1.9745048541250636
            },
            within(1e-12));
  }

  @Test
  void underInvertedShrinkingOnlyRescalesTheSpectrum() {
    double[] plain = cst.fit(rows).eigenvalues();
    double[] shrunk = Cst.builder().estimator("ledoit-wolf").build().fit(rows).eigenvalues();
    double factor = shrunk[8] / plain[8];
    assertThat(factor).isLessThan(1);
    assertThat(shrunk)
        .containsExactly(
            Arrays.stream(plain).map(value -> factor * value).toArray(), within(1e-12));
  }

  @Test
  void aLargeFrameBoundIsWarnedOf() {
    List<String> warnings = new ArrayList<>();
    for (double gain : new double[] {49.9, 50.1}) {
      Cst.builder()
          .wavelets(Fixtures.family("loud", (scale, lambda) -> gain))
          .onWarning(warnings::add)
          .build()
          .fit(rows);
    }
    assertThat(warnings).singleElement().asString().contains("B is 100", "unstable");
  }

  @Test
  void aBuilderTakesAnotherTransformsSettings() {
    Settings settings =
        new Settings(
            "monic:alpha=1,beta=2,resolution=20",
            5,
            3,
            "normalized",
            "relu",
            "norm",
            "energy:tau=0.3",
            "ledoit-wolf",
            false);
    assertThat(Cst.builder().settings(settings).build().settings()).isEqualTo(settings);
  }

  @Test
  void noRowsGiveNoFeatures() {
    Matrix features = cst.fit(rows).transform(Matrix.of(new double[0][]));
    assertThat(List.of(features.rows(), features.columns())).containsExactly(0, 21 * 9);
  }

  /** A cluster ships each pass to the rows, and each summary back. */
  @Test
  void passesAndSummariesSurviveSerialization() {
    ChunkedData shipped =
        new ChunkedData() {
          @Override
          public <S extends Serializable> Optional<S> reduce(Pass<S> pass) {
            return Fixtures.chunks(rows, 7).stream()
                .map(chunk -> ship(ship(pass).summarize(chunk)))
                .reduce((a, b) -> ship(pass.merge(b, a)));
          }
        };
    Cst pruned = Cst.builder().layers(3).pruning("energy").estimator("ledoit-wolf").build();
    Fixtures.assertClose(
        ship(pruned.fit(shipped).transform(rows)), pruned.fit(rows).transform(rows), 1e-12);
  }

  @SuppressWarnings("unchecked")
  private static <T> T ship(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
