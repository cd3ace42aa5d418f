package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTest {
  @ParameterizedTest
  @ValueSource(strings = {"stability", "pruning", "labels", "aggregation", "tails"})
  void eachGivesATableJsonAndAPage(String name, @TempDir Path folder) throws IOException {
    Report report =
        Study.builder()
            .methods("ridge,pca,hann:scales=4,layers=2")
            .splits(2)
            .build()
            .experiment(name);
    report.writeReport(folder.resolve("page.html"));
    assertThat(report.toText()).contains("hann", "est MAE");
    assertThat(Cohorts.json(report).getString("experiment")).isEqualTo(name);
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("<polygon", "sha256", "seed")
        .doesNotContain(">NaN", ",NaN");
  }

  @Test
  void stabilityStartsFromTheEvaluatedModelAndOnlyACovarianceMovesIt() {
    Study.Builder study =
        Cohorts.small().methods("ridge,mlp:epochs=5,vnn:epochs=5,hann,pca:components=6");
    JsonObject json = Cohorts.json(study.build().experiment("stability"));
    Evaluation evaluation = study.search("operator", "inverted").build().evaluate();
    for (String method : evaluation.methods()) {
      double[] change = Cohorts.curve(json, method, "embeddingMse");
      assertThat(Cohorts.curve(json, method, "mae")).endsWith(Cohorts.mean(evaluation, method));
      assertThat(change).endsWith(0);
      assertThat(change[0] > 0).as(method).isEqualTo(!method.matches("ridge|mlp.*"));
    }
    assertThat(Cohorts.curve(json, "pca:components=6 (aligned)", "embeddingMse")[2])
        .isLessThan(Cohorts.curve(json, "pca:components=6", "embeddingMse")[2]);
  }

  @Test
  void aScaledPcaKeepsItsAlignedCurve() {
    String method = "pca:components=6,scaling=log";
    JsonObject json = Cohorts.json(Cohorts.small().methods(method).build().experiment("stability"));
    assertThat(Cohorts.curve(json, method + " (aligned)", "embeddingMse")[2])
        .isLessThan(Cohorts.curve(json, method, "embeddingMse")[2]);
  }

  /** No diffusion filter amplifies, so τ = 1 leaves the root: 8 of the 5 × 8 features. */
  @Test
  void pruningGoesFromTheWholeTreeToItsRoot() {
    JsonObject json =
        Cohorts.json(
            Cohorts.small()
                .methods("diffusion,ridge")
                .search("alpha", "10")
                .build()
                .experiment("pruning"));
    assertThat(Cohorts.curve(json, "diffusion", "features")).hasSize(11).startsWith(40).endsWith(8);
    assertThat(Cohorts.curve(json, "diffusion", "mae")[10])
        .isCloseTo(Cohorts.curve(json, "ridge", "mae")[10], within(1e-9));
  }

  @Test
  void labelsRunFromSixToFourHundredOfAThousandRows() {
    Study study = Study.builder().methods("ridge").splits(3).build();
    JsonObject json = Cohorts.json(study.experiment("labels"));
    double[] errors = Cohorts.curve(json, "ridge", "mae");
    assertThat(json.getArray("points"))
        .containsExactly(6.0, 10.0, 20.0, 50.0, 100.0, 200.0, 300.0, 400.0);
    assertThat(errors[4]).isCloseTo(Cohorts.mean(study.evaluate(), "ridge"), within(1e-9));
    assertThat(errors[7]).isLessThan(errors[0] / 4);
  }

  @ParameterizedTest
  @CsvSource({"2, 5", "3, 8"})
  void aggregationGivesPcaTheTransformsSizeUpToTheColumns(String layers, int components) {
    JsonObject json =
        Cohorts.json(
            Cohorts.small()
                .methods("hann")
                .search("layers", layers)
                .build()
                .experiment("aggregation"));
    assertThat(
            json.getObject("methods")
                .getObject("pca (size of hann)")
                .getArray("chosen")
                .getObject(0)
                .getInt("components"))
        .isEqualTo(components);
  }

  @Test
  void tailsHaveTheirSpectraAndTheUsersTableBesideThem() {
    JsonObject datasets =
        Cohorts.json(Cohorts.small().methods("ridge").build().experiment("tails"))
            .getObject("datasets");
    assertThat(datasets).containsOnlyKeys("tail 0.1", "tail 0.5", "tail 0.9", "your table");
    for (double tail : new double[] {0.1, 0.5, 0.9}) {
      double singular = (1 - tail) * Math.exp(-4) + tail * Math.exp(-0.2);
      assertThat(datasets.getObject("tail " + tail).getArray("spectrum").getDouble(10))
          .isCloseTo(singular * singular, within(0.01));
    }
  }
}
