package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.spi.Spec;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The answers of an independent NumPy implementation, on synthetic tables. */
class GoldenTest {
  private static final double TOLERANCE = 1e-9;

  @TestFactory
  List<DynamicTest> agreesWithTheNumPyOracle() throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : List.of("tall", "wide", "constant-and-repeated")) {
      JsonObject file =
          JsonParser.object().from(getClass().getResource("/golden/" + name + ".json"));
      for (Object item : file.getArray("cases")) {
        JsonObject expected = (JsonObject) item;
        for (String backend : List.of("nd4j", "indarray")) {
          tests.add(
              dynamicTest(
                  backend + " " + name + " " + expected.get("options"),
                  () -> check(file, expected, backend)));
        }
      }
    }
    assertThat(tests).hasSize(2 * 84);
    return tests;
  }

  private static void check(JsonObject file, JsonObject expected, String backend) {
    Cst cst = configure(expected.getObject("options")).backend(backend).build();
    Matrix rows = Matrix.of(table(file.getArray("fit")));
    // Each call of indarray is slow, and it has no special paths for one row or for many.
    boolean everyPath = backend.equals("nd4j") || Boolean.getBoolean("cst.test.thorough");
    List<Matrix> oneByOne = IntStream.range(0, rows.rows()).mapToObj(rows::selectRows).toList();
    Matrix unseen = Matrix.of(table(file.getArray("transform")));
    double[][] features = table(expected.getArray("features"));
    FittedCst whole = cst.fit(rows);
    for (FittedCst fitted : everyPath ? List.of(whole, cst.fit(oneByOne)) : List.of(whole)) {
      assertThat(fitted.eigenvalues())
          .containsExactly(numbers(expected.getArray("eigenvalues")), within(TOLERANCE));
      assertClose(fitted.responses(), table(expected.getArray("responses")));
      assertThat(fitted.paths().stream().map(TreePath::scales).toList())
          .isEqualTo(expected.getArray("paths"));
      assertClose(fitted.transform(unseen), features);
    }
    if (everyPath) {
      // One row stays on the heap, and a large batch goes through BLAS.
      assertClose(whole.transform(unseen.selectRows(0)), new double[][] {features[0]});
      Matrix batchSize = whole.transform(Matrix.stack(Collections.nCopies(1500, unseen)));
      assertClose(batchSize.selectRows(0, 2999), features);
    }
  }

  private static Cst.Builder configure(JsonObject options) {
    Spec wavelets = Spec.of(options.getString("wavelets"));
    for (String key : List.of("overlap", "warp", "alpha", "beta")) {
      wavelets = options.has(key) ? wavelets.with(key, options.get(key).toString()) : wavelets;
    }
    return Cst.builder()
        .wavelets(wavelets.toString())
        .operator(options.getString("operator"))
        .scales(options.getInt("scales"))
        .layers(options.getInt("layers"))
        .aggregation(options.getString("aggregation", "identity"))
        .pruning(options.has("tau") ? "energy:tau=" + options.getDouble("tau") : "none")
        .standardize(options.getBoolean("standardize", true))
        .onWarning(warning -> {});
  }

  private static void assertClose(Matrix actual, double[][] expected) {
    assertThat(actual.rows()).isEqualTo(expected.length);
    for (int row = 0; row < expected.length; row++) {
      assertThat(actual.row(row)).containsExactly(expected[row], within(TOLERANCE));
    }
  }

  private static double[][] table(JsonArray rows) {
    return rows.stream().map(row -> numbers((JsonArray) row)).toArray(double[][]::new);
  }

  private static double[] numbers(JsonArray values) {
    return values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }
}
