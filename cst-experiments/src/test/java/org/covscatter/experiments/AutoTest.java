package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoTest {
  @ParameterizedTest(name = "{0}, {1} labels")
  @CsvSource({
    "linear, 1000",
    "linear, 20",
    "adults, 1000",
    "adults, 20",
    "older, 1000",
    "older, 100"
  })
  void autoIsNeverOnePercentBehindRidge(String cohort, int labels) {
    Dataset data =
        cohort.equals("linear")
            ? Dataset.synthetic(0.5, 4)
            : Cohorts.adults(1000, 30, cohort.equals("older") ? 60 : 20, 85, 4);
    double[] targets = data.targets(data.allRows());
    Arrays.fill(targets, labels, targets.length, Double.NaN);
    Evaluation evaluation =
        Study.builder().data(data.features(), targets).methods("auto").build().evaluate();
    assertThat(Cohorts.mean(evaluation, "auto"))
        .isLessThan(1.01 * Cohorts.mean(evaluation, "ridge"));
    assertThat(evaluation.detailedNotes())
        .extracting(Note::kind)
        .doesNotContain(StudyNote.CANDIDATE_SKIPPED);
  }

  @Test
  void anExponentialTargetIsLearnedThroughItsLogarithmAndSurvivesSaving(@TempDir Path folder)
      throws IOException {
    Matrix rows = Cohorts.adults(200, 5, 20, 80, 5).features();
    double[] truth =
        IntStream.range(0, 200)
            .mapToDouble(row -> Math.exp(4 * (rows.get(row, 0) - rows.get(row, 1))))
            .toArray();
    double[] targets = truth.clone();
    Arrays.fill(targets, 60, 200, Double.NaN);
    Training training = Study.builder().data(rows, targets).build().train("dose");
    training.predictor().save(folder.resolve("dose.cst"));
    Predictor loaded = Predictor.load(folder.resolve("dose.cst"));
    assertThat(loaded.members())
        .allMatch(
            member ->
                member.link() == Predictor.Link.LOG && member.transform().fittedRows() == 200);
    assertThat(loaded.predict(rows)).containsExactly(truth, within(1e-2));
    assertThat(training.error()).isLessThan(1e-3);
  }

  @Test
  void pinnedSettingsHoldForAuto() throws JsonParserException {
    Training training =
        Cohorts.small().search("alpha", "7").search("link", "identity").build().train("age");
    assertThat(training.predictor().members())
        .allMatch(
            member ->
                member.link() == Predictor.Link.IDENTITY && member.transform().paths().size() == 5);
    assertThat(JsonParser.object().from(training.toJson()).getObject("chosen").getArray("members"))
        .isNotEmpty()
        .allSatisfy(member -> assertThat(((JsonObject) member).getDouble("alpha")).isEqualTo(7));
  }
}
