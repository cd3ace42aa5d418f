package org.covscatter.wavelets.classic;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The classic families, with the further operators and estimators and a graph, against an
 * independent NumPy implementation's features.
 */
class ClassicFamiliesGoldenTest {
  private static Matrix matrix(JsonArray rows) {
    return Matrix.of(
        Matrices.of(
            rows.size(),
            row -> Vectors.of(rows.getArray(row).size(), rows.getArray(row)::getDouble)));
  }

  @ParameterizedTest
  @CsvSource({"tall, nd4j", "wide, nd4j", "tall, indarray"})
  void featuresAgreeWithTheOracleWholeAndInChunks(String name, String backend) throws Exception {
    JsonObject file =
        JsonParser.object()
            .from(requireNonNull(getClass().getResource("/golden/catalogue.json")))
            .getObject(name);
    Matrix rows = matrix(file.getArray("rows"));
    assertThat(file.getArray("cases")).hasSize(29);
    for (Object item : file.getArray("cases")) {
      JsonObject golden = (JsonObject) item;
      Cst.Builder builder =
          Cst.builder()
              .backend(backend)
              .wavelets(golden.getString("wavelets"))
              .scales(golden.getInt("scales"))
              .operator(golden.getString("operator"));
      String estimator = golden.getString("estimator");
      Cst cst =
          (estimator.equals("graph")
                  ? builder.graph(matrix(file.getArray("graph")))
                  : builder.estimator(estimator))
              .build();
      JsonArray expected = golden.getArray("features");
      for (FittedCst fitted :
          List.of(
              cst.fit(rows),
              cst.fit(IntStream.range(0, rows.rows()).mapToObj(rows::selectRows).toList()))) {
        assertThat(fitted.transform(rows).row(1))
            .as("%s", fitted)
            .containsExactly(Vectors.of(expected.size(), expected::getDouble), within(1e-9));
      }
    }
  }
}
