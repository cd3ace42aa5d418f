package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The plugins of {@code local}, against an independent NumPy implementation. Its table is of
 * shuffled random walks, with a constant and a repeated column, and the first 36 rows are fitted.
 */
class LocalPluginsTest {
  static final JsonObject GOLDEN = golden();
  static final Matrix ROWS = matrix("rows");
  private static final Matrix FIT = ROWS.selectRows(IntStream.range(0, 36).toArray());
  private static final Matrix LAST = ROWS.selectRows(47);

  private static JsonObject golden() {
    try {
      return JsonParser.object().from(LocalPluginsTest.class.getResource("local.json"));
    } catch (JsonParserException e) {
      throw new AssertionError(e);
    }
  }

  static double[] numbers(JsonArray array) {
    return Vectors.of(array.size(), array::getDouble);
  }

  private static Matrix matrix(String key) {
    JsonArray rows = GOLDEN.getArray(key);
    return Matrix.of(Matrices.of(rows.size(), row -> numbers(rows.getArray(row))));
  }

  private static Cst.Builder builder() {
    return Cst.builder()
        .estimator("neighbours")
        .wavelets("heat-bands")
        .scales(7)
        .nonlinearity("split")
        .pruning("descending")
        .standardize(false);
  }

  private static double distance(Matrix first, Matrix second) {
    return Matrices.frobenius(Matrices.minus(first.toArray(), second.toArray()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theGraphAndItsBandsAreNumPysInAnyUnits(boolean standardize) {
    FittedCst cst = builder().standardize(standardize).build().fit(FIT);
    assertThat(distance(cst.graph().orElseThrow(), matrix("weights"))).isLessThan(1e-7);
    assertThat(distance(cst.responses(), matrix("bands"))).isLessThan(1e-7);
    assertThat(cst.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nd4j", "indarray"})
  void theSplitTreeIsNumPysForOneRowAndForMany(String backend) {
    FittedCst cst = builder().layers(3).aggregation("summary").backend(backend).build().fit(FIT);
    assertThat(cst.transform(LAST).row(0))
        .containsExactly(numbers(GOLDEN.getArray("summary")), within(1e-8));
    assertThat(cst.transform(ROWS).row(47))
        .containsExactly(numbers(GOLDEN.getArray("summary")), within(1e-8));
    assertThat(cst.featureNames()).hasSize(3 * 99).contains("h0a.mean", "h6bh5a.max");
  }

  @Test
  void windowsUnderTheNodeScalingAreNumPys() {
    FittedCst cst = builder().aggregation("windows").build().fit(FIT);
    LogScaling scaling = LogScaling.fitByNode(List.of(cst.transform(FIT)), FIT.columns());
    assertThat(scaling.apply(cst.transform(LAST)).row(0))
        .containsExactly(numbers(GOLDEN.getArray("scaledWindows")), within(1e-7));
    DoubleBuffer buffer = DoubleBuffer.allocate(cst.featureNames().size());
    cst.transformInto(DoubleBuffer.wrap(LAST.row(0)), buffer);
    assertThat(buffer.array()).containsExactly(cst.transform(LAST).row(0), within(1e-12));
  }

  @Test
  void aBackendThatKnowsNoBranchesGivesTheSameTree() {
    Backend tuned = Plugins.resolve(Backend.class, "nd4j");
    Backend older =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(tuned, arguments);
                  return result instanceof Backend.Bank bank
                      ? (Backend.Bank)
                          (paths, rho) -> {
                            assertThat(rho.branches()).isEqualTo(1);
                            return bank.compile(paths, rho);
                          }
                      : result;
                });
    FittedCst cst = builder().layers(3).aggregation("summary").backend(older).build().fit(FIT);
    assertThat(cst.transform(ROWS).row(47))
        .containsExactly(numbers(GOLDEN.getArray("summary")), within(1e-8));
  }

  @Test
  void splitHasTheBoundsOfTheBankItself() {
    assertThat(builder().layers(3).build().fit(FIT).certificates().signalBound())
        .isPresent()
        .isEqualTo(
            builder().layers(3).nonlinearity("abs").build().fit(FIT).certificates().signalBound());
  }

  /** With fewer rows than columns, the covariance holds only some eigenvectors. */
  @ParameterizedTest
  @CsvSource({"neighbours, 36", "sample, 6"})
  void theGradientThroughBranchesAndWindowsIsThatOfDifferences(String estimator, int rows) {
    FittedCst cst =
        builder()
            .estimator(estimator)
            .layers(3)
            .aggregation("windows:count=2")
            .build()
            .fit(FIT.selectRows(IntStream.range(0, rows).toArray()));
    Random random = new Random(1);
    double[] weights = Vectors.normal(cst.featureNames().size(), random);
    double[] row = Vectors.normal(FIT.columns(), random);
    ToDoubleFunction<double[]> value =
        at -> Vectors.dot(weights, cst.transform(Matrix.of(new double[][] {at})).row(0));
    double[] expected =
        Vectors.of(
            row.length,
            i ->
                (value.applyAsDouble(Vectors.plus(row, 1e-6, Vectors.basis(row.length, i)))
                        - value.applyAsDouble(
                            Vectors.plus(row, -1e-6, Vectors.basis(row.length, i))))
                    / 2e-6);
    assertThat(
            cst.gradient(Matrix.of(new double[][] {row}), Matrix.of(new double[][] {weights}))
                .row(0))
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void aPrunedTreeWithBranchesOpensAsItWasSaved(@TempDir Path folder) throws IOException {
    FittedCst cst = builder().layers(3).pruning("energy:tau=0.2").build().fit(FIT);
    cst.save(folder.resolve("split.cst"));
    FittedCst loaded = FittedCst.load(folder.resolve("split.cst"));
    assertThat(loaded.paths()).isEqualTo(cst.paths());
    assertThat(loaded.energies()).isEqualTo(cst.energies());
    assertThat(loaded.graph()).isPresent();
    assertThat(distance(loaded.transform(ROWS), cst.transform(ROWS))).isLessThan(1e-10);
  }
}
