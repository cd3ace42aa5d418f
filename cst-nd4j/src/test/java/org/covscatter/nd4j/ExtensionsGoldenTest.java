package org.covscatter.nd4j;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.FittedReadout;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Admitted paths, {@code lowpass}, updates and bounds on predictions, against plain NumPy's
 * answers.
 */
class ExtensionsGoldenTest {
  @TempDir Path folder;

  /** Diffusion, with its first two filters in the first layer and the others below. */
  record Layered() implements WaveletFamily {
    @Override
    public String name() {
      return "layered";
    }

    @Override
    public double gamma(int scales) {
      return Plugins.resolve(WaveletFamily.class, "diffusion").gamma(scales);
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      FilterBank bank =
          Plugins.resolve(WaveletFamily.class, "diffusion").design(scales, eigenvalues);
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return bank.response(scale, lambda);
        }

        @Override
        public boolean admits(TreePath path) {
          return (path.scales().get(path.layer() - 1) < 2) == (path.layer() == 1);
        }
      };
    }
  }

  private static JsonObject golden(String name) throws JsonParserException {
    return JsonParser.object()
        .from(requireNonNull(ExtensionsGoldenTest.class.getResource("/golden/extensions.json")))
        .getObject(name);
  }

  private static List<JsonObject> cases(JsonObject file, String key) {
    assertThat(file.getArray(key)).isNotEmpty();
    return file.getArray(key).stream().map(JsonObject.class::cast).toList();
  }

  private static Matrix matrix(JsonArray rows) {
    return Matrix.of(
        Matrices.of(
            rows.size(),
            row -> Vectors.of(rows.getArray(row).size(), rows.getArray(row)::getDouble)));
  }

  private static double[] vector(JsonObject json, String key) {
    return Vectors.of(json.getArray(key).size(), json.getArray(key)::getDouble);
  }

  private static Matrix between(Matrix rows, int from, int to) {
    return rows.selectRows(IntStream.range(from, to).toArray());
  }

  private FittedCst reloaded(FittedCst model, String backend) throws IOException {
    model.save(folder.resolve("m.cst"));
    return FittedCst.load(folder.resolve("m.cst")).withBackend(backend);
  }

  @ParameterizedTest
  @CsvSource({"tall, nd4j", "wide, nd4j", "tall, indarray", "wide, indarray"})
  void treesAndTheirBoundsAgreeAlsoAfterASave(String name, String backend) throws Exception {
    Matrix rows = matrix(golden(name).getArray("rows"));
    for (JsonObject expected : cases(golden(name), "trees")) {
      String rule = expected.getString("rule");
      Cst.Builder builder =
          Cst.builder()
              .backend(backend)
              .wavelets("diffusion")
              .layers(3)
              .aggregation(expected.getString("aggregation"))
              .pruning(rule.equals("descending") ? rule : "none");
      FittedCst fitted =
          (rule.equals("layered") ? builder.wavelets(new Layered()) : builder).build().fit(rows);
      FittedCst replaced = fitted.withCovarianceOf(between(rows, 0, rows.rows() / 2 + 1));
      assertThat(reloaded(replaced, backend).transform(rows).row(1))
          .containsExactly(vector(expected, "replaced"), within(1e-9));
      for (FittedCst model : List.of(fitted, reloaded(fitted, backend))) {
        assertThat(model.transform(rows).row(1))
            .containsExactly(vector(expected, "features"), within(1e-9));
        assertThat(model.certificates().signalBound().orElseThrow().sharp())
            .isCloseTo(expected.getDouble("signalBound"), within(1e-9));
        assertThat(
                model.compare(replaced).covarianceBound().map(StabilityBound::sharp).orElse(-1.0))
            .isCloseTo(expected.getDouble("covarianceBound", -1), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"tall, nd4j", "wide, nd4j", "tall, indarray", "wide, indarray"})
  void twoUpdatesWithASaveBetweenAgreeWithAWeightedFit(String name, String backend)
      throws Exception {
    Matrix rows = matrix(golden(name).getArray("rows"));
    int half = rows.rows() / 2 + 1;
    for (JsonObject expected : cases(golden(name), "updates")) {
      double forgetting = expected.getDouble("forgetting");
      FittedCst model =
          Cst.builder()
              .backend(backend)
              .wavelets("diffusion")
              .scales(3)
              .standardize(expected.getBoolean("standardize"))
              .build()
              .fit(between(rows, 0, half));
      // With no memory, one row has no variance, so that case takes only the last update.
      FittedCst second =
          forgetting == 0
              ? model
              : reloaded(model, backend).update(List.of(rows.selectRows(half)), forgetting);
      FittedCst third =
          reloaded(second, backend)
              .update(List.of(between(rows, half + 1, rows.rows())), forgetting);
      assertThat(third.transform(rows).row(1))
          .as("%s", expected)
          .containsExactly(vector(expected, "features"), within(1e-9));
      assertThat(third.fittedWeight())
          .isCloseTo((half * forgetting + 1) * forgetting + rows.rows() - half - 1, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"tall, nd4j", "wide, nd4j", "tall, indarray"})
  void boundsAndRadiiAgree(String name, String backend) throws Exception {
    JsonObject file = golden(name);
    Matrix rows = matrix(file.getArray("rows"));
    FittedCst cst =
        Cst.builder().backend(backend).wavelets("diffusion").scales(2).build().fit(rows);
    Matrix features = cst.transform(rows);
    LogScaling log = LogScaling.fit(features);
    FittedReadout linear = FittedReadout.linear(matrix(file.getArray("weights")), new double[3]);
    Function<Matrix, FittedReadout> rbf =
        marks -> FittedReadout.rbf(marks, 50, matrix(file.getArray("duals")), new double[3]);
    Function<FittedReadout, Predictor.Member> plain =
        readout -> new Predictor.Member(cst, FeatureScaling.NONE, readout, Predictor.Link.IDENTITY);
    Map<String, Predictor.Member> members =
        Map.of(
            "linear", plain.apply(linear),
            "scaled",
                new Predictor.Member(
                    cst, new FeatureScaling(1.5, -0.25), linear, Predictor.Link.IDENTITY),
            "log", plain.apply(linear.after(log)),
            "rbf", plain.apply(rbf.apply(features)),
            "log-rbf", plain.apply(rbf.apply(log.apply(features)).after(log)));
    for (JsonObject expected : cases(file, "predictors")) {
      Predictor predictor =
          Predictor.classifier(
              "kind",
              List.of("a", "b", "c"),
              expected.getArray("members").stream().map(members::get).toList());
      assertThat(predictor.bound().value().orElseThrow())
          .as("%s", expected)
          .isCloseTo(expected.getDouble("bound"), withinPercentage(1e-7));
      assertThat(predictor.bound().radii(predictor.scores(rows)))
          .containsExactly(vector(expected, "radii"), within(1e-9));
    }
  }
}
