package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.methods.ResolvedMethod;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.SpecLists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationTest {
  @ParameterizedTest
  @ValueSource(strings = {"hann", "monic:aggregation=moments", "diffusion:pruning=energy:tau=0.2"})
  void sharingWorkAcrossTheGridChangesNoResult(String method) {
    JsonObject searched = first(Cohorts.small().search("layers", "3,1,2"), method);
    double least = Double.POSITIVE_INFINITY;
    double score = Double.NaN;
    for (String layers : List.of("1", "2", "3")) {
      JsonObject pinned = first(Cohorts.small().search("layers", layers), method);
      if (pinned.getArray("validation").getDouble(0) < least) {
        least = pinned.getArray("validation").getDouble(0);
        score = pinned.getDouble("mean");
      }
    }
    assertThat(searched.getArray("validation").getDouble(0)).isCloseTo(least, within(1e-9));
    assertThat(searched.getDouble("mean")).isCloseTo(score, within(1e-9));
  }

  @Test
  void aSpecSearchesItsOwnParametersAndOverridesSettings() {
    SearchSpace grid =
        new SearchSpace(Map.of("scales", List.of("5"), "layers", List.of("2")), true);
    ResolvedMethod monic = Methods.resolve("monic:alpha=1|3,operator=inverted,link=log", grid);
    assertThat(monic.variants().toString()).contains("[monic:alpha=1, monic:alpha=3]");
    assertThat(monic.space().given())
        .isEqualTo(
            Map.of(
                "scales",
                List.of("5"),
                "layers",
                List.of("2"),
                "operator",
                List.of("inverted"),
                "link",
                List.of("log")));
    assertThat(
            SpecLists.split(
                List.of("hann:overlap=3|4,warp=false, pca", "monic,pruning=energy:tau=0.1")))
        .containsExactly("hann:overlap=3|4,warp=false", "pca", "monic:pruning=energy:tau=0.1");
  }

  @Test
  void whatCannotRunIsSkippedAndSaidSo() {
    Evaluation evaluation =
        Cohorts.small().methods("pca:components=4|50,pca,hann:overlap=3|5").build().evaluate();
    assertThat(evaluation.methods()).containsExactly("pca:components=4|50", "hann:overlap=3|5");
    assertThat(String.join("\n", evaluation.notes()))
        .contains(
            "50 components are more than the data's 8",
            "pca has no result",
            "overlap=5 need at least 5 scales");
    assertThat(Cohorts.json(evaluation).getObject("skipped")).containsOnlyKeys("pca");
    assertThatThrownBy(() -> Cohorts.small().methods("pca").build().evaluate())
        .hasMessageContaining("pca has no result");
  }

  @Test
  void differencesArePairedBySplitWithRidgeEvenIfItWasNotAskedFor() {
    Evaluation evaluation = Cohorts.small().methods("hann").build().evaluate();
    double first = evaluation.scores("hann")[0] - evaluation.scores("ridge")[0];
    double second = evaluation.scores("hann")[1] - evaluation.scores("ridge")[1];
    JsonObject methods = Cohorts.json(evaluation).getObject("methods");
    JsonObject difference = methods.getObject("hann").getObject("difference");
    assertThat(methods).containsOnlyKeys("hann");
    assertThat(difference.getDouble("mean")).isCloseTo((first + second) / 2, within(1e-12));
    assertThat(difference.getDouble("std")).isCloseTo(Math.abs(first - second) / 2, within(1e-12));
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    List<Double> progress = new ArrayList<>();
    assertThat(
            Cohorts.small()
                .methods(Cohorts.ALL)
                .threads(2)
                .onProgress(progress::add)
                .build()
                .evaluate()
                .toJson())
        .isEqualTo(Cohorts.small().methods(Cohorts.ALL).threads(1).build().evaluate().toJson());
    assertThat(progress).hasSizeGreaterThan(24).isSorted().endsWith(1.0);
  }

  @Test
  void theReportStandsAloneAndKeepsTextAsText(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("report.html");
    Cohorts.small()
        .methods("hann")
        .seed(77)
        .command("cst <b>")
        .checksum("abc123")
        .build()
        .evaluate()
        .writeReport(page);
    assertThat(Files.readString(page))
        .contains("<svg", "cst &lt;b&gt;", "abc123", ">77<")
        .doesNotContain("<script", "src=", "NaN");
  }

  private static JsonObject first(Study.Builder study, String method) {
    return Cohorts.json(study.splits(1).methods(method).build().evaluate())
        .getObject("methods")
        .getObject(method);
  }
}
