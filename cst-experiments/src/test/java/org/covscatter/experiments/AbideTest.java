package org.covscatter.experiments;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.data.Chunk;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.covscatter.data.Task;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures are those of an independent NumPy implementation, on the same splits. */
class AbideTest {
  private static final Path DATA = Path.of(System.getProperty("cst.test.data"));

  private static final Map<String, String> PAPERS_CHOICE =
      Map.of(
          "ridge", "ridge:alpha=100",
          "pca", "pca:components=50,alpha=100",
          "diffusion", "diffusion:scales=7,layers=2,operator=inverted,alpha=10",
          "hann", "hann:scales=4,layers=2,operator=inverted,alpha=100",
          "monic", "monic:scales=7,layers=3,operator=inverted");

  @ParameterizedTest
  @CsvSource({"abide-test-mae.json, true", "abide-test-mae-searched.json, false"})
  void everySplitAgreesWithTheReference(String file, boolean pinned) throws Exception {
    JsonObject expected =
        JsonParser.object().from(requireNonNull(AbideTest.class.getResource(file)));
    UnaryOperator<String> spec = name -> pinned ? PAPERS_CHOICE.get(name) : name;
    Study.Builder study =
        abide().methods(expected.keySet().stream().map(spec).toArray(String[]::new));
    Evaluation evaluation = (pinned ? study.search("alpha", "100") : study).build().evaluate();
    for (String name : expected.keySet()) {
      double[] scores =
          IntStream.range(0, 10).mapToDouble(expected.getArray(name)::getDouble).toArray();
      assertThat(evaluation.scores(spec.apply(name)))
          .as(name)
          .containsExactly(scores, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"kpca, 4.30", "mlp, 4.10", "auto, 3.80"})
  void otherMethodsMeetTheirMarks(String method, double mark) throws IOException {
    assertThat(Cohorts.mean(abide().methods(method).build().evaluate(), method)).isLessThan(mark);
  }

  /** The network is the paper's choice, and ridge's errors are the reference's. */
  @Test
  void theNetworkOnTheCovarianceBeatsRidge() throws Exception {
    JsonArray ridge =
        JsonParser.object()
            .from(requireNonNull(AbideTest.class.getResource("abide-test-mae.json")))
            .getArray("ridge");
    String network = "vnn:layers=1,width=32,order=2";
    assertThat(Cohorts.mean(abide().methods(network).build().evaluate(), network))
        .isLessThan(Vectors.mean(Vectors.of(10, ridge::getDouble)));
  }

  @Test
  void fromFivePercentOfTheRowsPcaLosesAYearAndTheTransformsHardlyAnything() throws IOException {
    Study study =
        abide()
            .methods(PAPERS_CHOICE.values().toArray(String[]::new))
            .search("alpha", "100")
            .build();
    JsonObject json = Cohorts.json(study.experiment("stability"));
    int few = json.getArray("points").indexOf(31.0);
    for (String name : List.of("diffusion", "hann", "monic")) {
      double[] errors = Cohorts.curve(json, PAPERS_CHOICE.get(name), "mae");
      assertThat(errors[few]).as(name).isCloseTo(errors[errors.length - 1], within(0.1));
    }
    double[] errors = Cohorts.curve(json, PAPERS_CHOICE.get("pca"), "mae");
    assertThat(errors[few]).isGreaterThan(errors[errors.length - 1] + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "abide, age, 0.98",
    "fcon1000, age, 0.97",
    "tecator, fat, 0.8",
    "sonar, object, 0.92",
    "wdbc, diagnosis, 1"
  })
  void krrAgreesWithTheReferenceAndTheEnsembleBeatsIt(String name, String target, double ratio)
      throws Exception {
    JsonArray expected =
        JsonParser.object()
            .from(requireNonNull(AbideTest.class.getResource("krr-test-errors.json")))
            .getArray(name);
    Evaluation evaluation =
        study(name, target).methods("krr", "ensemble", "ensemble:pooling=false").build().evaluate();
    assertThat(evaluation.scores("ensemble"))
        .isEqualTo(evaluation.scores("ensemble:pooling=false"));
    assertThat(evaluation.scores("krr"))
        .containsExactly(Vectors.of(10, expected::getDouble), within(1e-6));
    assertThat(Cohorts.mean(evaluation, "ensemble"))
        .isLessThanOrEqualTo(ratio * Cohorts.mean(evaluation, "krr"));
  }

  @ParameterizedTest
  @CsvSource({
    "textures, surface, true",
    "speakers, voice, true",
    "abide, age, false",
    "sonar, object, false",
    "wdbc, diagnosis, false"
  })
  void poolingAgreesWithTheReferenceAndTheEnsembleTakesItWhereItHelps(
      String name, String target, boolean helps) throws Exception {
    JsonArray expected =
        JsonParser.object()
            .from(requireNonNull(AbideTest.class.getResource("pooling-test-scores.json")))
            .getArray(name);
    Evaluation evaluation =
        study(name, target)
            .methods(
                helps
                    ? "pooling:cross-fit=0,ensemble,ensemble:pooling=false"
                    : "pooling:cross-fit=0")
            .build()
            .evaluate();
    assertThat(evaluation.scores("pooling:cross-fit=0"))
        .containsExactly(Vectors.of(10, expected::getDouble), within(1e-6));
    if (helps) {
      assertThat(Cohorts.mean(evaluation, "ensemble"))
          .isLessThan(
              1.05
                  * Math.min(
                      Cohorts.mean(evaluation, "pooling:cross-fit=0"),
                      Cohorts.mean(evaluation, "ensemble:pooling=false")));
      assertThat(evaluation.detailedNotes())
          .extracting(Note::kind)
          .contains(StudyNote.POOLED_FEATURES_TAKEN);
    }
  }

  private static Study.Builder abide() throws IOException {
    return study("abide", "age");
  }

  private static Study.Builder study(String name, String target) throws IOException {
    assumeTrue(
        Files.exists(DATA.resolve(name + ".csv")),
        "the real tables are not distributed with the project");
    try (Table table =
        TableReader.builder()
            .data(List.of(DATA.resolve(name + ".csv")))
            .target(target)
            .task(Task.EITHER)
            .build()
            .open()) {
      Chunk rows = table.readAll();
      Study.Builder study = Study.builder();
      return (table.classes().isEmpty()
              ? study.data(rows.features(), rows.targets())
              : study.classes(rows.features(), table.classes()))
          .splits(DATA.resolve(name + "-splits.csv"), rows.ids());
    }
  }
}
