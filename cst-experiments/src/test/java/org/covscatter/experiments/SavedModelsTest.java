package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.covscatter.Cst;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What training saves predicts as the model that was judged. */
class SavedModelsTest {
  private static final Dataset DATA = Cohorts.adults(90, 6, 20, 80, 3);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "auto, false, 1",
    "ridge, true, 2",
    "krr:kernel=rbf, false, 2",
    "ensemble, false, 2",
    "ensemble:pooling=false, true, 2",
    "pooling, false, 3",
    "pooling:kernel=rbf, true, 3",
    "ridge:scaling=log, false, 3",
    "'auto:scaling=log,layers=2,compression=1', false, 3",
    "'hann:readout=kernel,power=0.25,scales=4,layers=2', true, 2"
  })
  void aReopenedPredictorGivesTheSameScores(String method, boolean classes, int format)
      throws Exception {
    List<String> labels =
        Arrays.stream(DATA.targets(DATA.allRows()))
            .mapToObj(age -> "from " + 20 * (int) (age / 20))
            .toList();
    Dataset data = classes ? Dataset.ofClasses(DATA.features(), labels) : DATA;
    Study.Builder study =
        classes ? Study.builder().classes(DATA.features(), labels) : Cohorts.study(DATA);
    Training training = study.methods(method).build().train("y");
    Path file = folder.resolve("m.cst");
    training.predictor().save(file);
    Predictor reopened = Predictor.load(file);

    Fold fold = Cohorts.prepare(data, Split.forTraining(data)).fold();
    Matrix rows = Cohorts.adults(5, 6, 20, 80, 3).features();
    Matrix expected =
        Methods.resolve(method, new SearchSpace(Map.of(), true))
            .search()
            .choose(fold)
            .learner()
            .apply(fold)
            .predict(rows);
    for (int row = 0; row < 5; row++) {
      assertThat(reopened.scores(rows).row(row)).containsExactly(expected.row(row), within(1e-8));
    }
    assertThat(reopened.classes()).isEqualTo(data.classes());
    assertThat(
            training.detailedNotes().stream()
                .anyMatch(note -> note.kind() == StudyNote.MODEL_HOLDS_ROWS))
        .isEqualTo(
            reopened.members().stream()
                .anyMatch(member -> member.readout().landmarks().isPresent()));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(
              JsonParser.object()
                  .from(zip.getInputStream(zip.getEntry("manifest.json")))
                  .getInt("format"))
          .isEqualTo(format);
    }
    if (classes) {
      assertThatThrownBy(() -> reopened.predict(rows)).hasMessageContaining("classify()");
      assertThat(reopened.classify(rows).get(0))
          .isEqualTo(data.classes().get(Matrices.largestIn(expected, 0)));
    }
  }

  @Test
  void manyRowsAreThinnedWithANote() {
    Training training =
        Cohorts.study(Cohorts.adults(1100, 3, 20, 80, 1))
            .methods("ensemble:layers=1,kernel=linear")
            .build()
            .train("y");
    assertThat(training.notes())
        .anyMatch(note -> note.contains("a random 1,000 of the train rows"));
  }

  /** The covariance has the variances 4 and 1 along the axes, and a constant third column. */
  @Test
  void scalingFollowsItsFormula() {
    Matrix rows = Matrix.of(new double[][] {{2, 1, 0}, {-2, 1, 0}, {2, -1, 0}, {-2, -1, 0}});
    FittedCst cst = Cst.builder().layers(1).standardize(false).build().fit(rows);
    Matrix features = Matrix.of(new double[][] {{Math.sinh(2) / 2, -Math.sinh(6) / 2, 5}});
    assertThat(new FeatureScaling(2, -0.5).apply(cst, features).row(0))
        .containsExactly(
            new double[] {1 / Math.sqrt(1.000001), -3 / Math.sqrt(0.250001), 0}, within(1e-12));
  }
}
