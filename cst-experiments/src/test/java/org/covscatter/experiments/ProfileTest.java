package org.covscatter.experiments;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.experiments.internal.scores.CorrectedTest;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The expected errors are those of an independent NumPy implementation. */
class ProfileTest {
  private static JsonObject expected(String file) throws JsonParserException {
    return JsonParser.object().from(requireNonNull(ProfileTest.class.getResource(file)));
  }

  private static double[] numbers(JsonArray array) {
    return Vectors.of(array.size(), array::getDouble);
  }

  private static double[] errors(JsonObject profile, String task, String method) {
    return numbers(
        profile
            .getObject("tasks")
            .getObject(task)
            .getObject("methods")
            .getObject(method)
            .getArray("errors"));
  }

  /** The reference was given the rows that {@code cst generate --planted} writes for this seed. */
  @Test
  void onTheSameRowsEachErrorIsTheReferences() throws JsonParserException {
    JsonObject expected = expected("profile-seed-5.json");
    JsonObject profile =
        Cohorts.json(
            Study.builder()
                .methods("hann,monic")
                .tasks("quiet,spike,sweep:band=3")
                .draws(3)
                .seed(5)
                .build()
                .profile());
    for (String task : expected.keySet()) {
      for (String method : expected.getObject(task).keySet()) {
        assertThat(errors(profile, task, method))
            .as("%s on %s", method, task)
            .containsExactly(
                numbers(expected.getObject(task).getArray(method)), within(1.01 / 800));
      }
    }
  }

  @Test
  @EnabledIfSystemProperty(
      named = "cst.test.thorough",
      matches = "true",
      disabledReason = "it runs a whole profile, so only -Pthorough runs it")
  void onItsOwnDrawsItAgreesWithinSamplingErrorAndSaysWhatItFound(@TempDir Path folder)
      throws Exception {
    JsonObject expected = expected("profile.json");
    Profile result = Study.builder().methods("hann").draws(5).build().profile();
    JsonObject profile = Cohorts.json(result);
    assertThat(profile.getObject("tasks")).containsOnlyKeys(expected.keySet());
    for (String task : expected.keySet()) {
      assertThat(profile.getObject("tasks").getObject(task).getDouble("bayes"))
          .as(task)
          .isCloseTo(expected.getObject(task).getDouble("bayes"), within(0.006));
      for (String method : List.of("krr", "pca-energies", "pca-bands", "diffusion", "hann")) {
        double[] theirs = numbers(expected.getObject(task).getArray(method));
        double[] ours = errors(profile, task, method);
        double error =
            Math.hypot(
                CorrectedTest.standardError(theirs, 0), CorrectedTest.standardError(ours, 0));
        assertThat(Vectors.mean(ours))
            .as("%s on %s", method, task)
            .isCloseTo(Vectors.mean(theirs), within(4.5 * error));
      }
    }
    assertThat(result.toText())
        .containsPattern("significantly worse than diffusion on quiet")
        .contains("highest at band 7");
    assertThat(result.results().rowCount()).isEqualTo(12 * 5 * 5);
    assertThat(result.summary().rowCount()).isEqualTo(13 * 5);
    result.writeFigures(folder);
    assertThat(Files.readAllLines(folder.resolve("sweep-curve.csv")))
        .hasSize(1 + 6 * 8)
        .first()
        .isEqualTo("series,band,\"test error, %\",low,high");
  }

  @Test
  void aFamilyIsNoDifferentFromItselfUnderAnotherName() {
    Profile profile =
        Study.builder()
            .methods("hann:overlap=3")
            .against("hann")
            .tasks("quiet,contrast")
            .draws(3)
            .build()
            .profile();
    assertThat(profile.toText())
        .contains("does not differ significantly from hann on quiet and contrast");
  }

  @Test
  void aTableIsProfiledUnderTheSplitsOfAnEvaluation() {
    Study.Builder study = Cohorts.study(Cohorts.adults(200, 8, 20, 80, 1)).splits(3);
    double[] expected = study.methods("krr").build().evaluate().scores("krr");
    JsonObject table =
        Cohorts.json(study.methods("hann").tasks("none").build().profile()).getObject("table");
    assertThat(numbers(table.getObject("methods").getObject("krr").getArray("errors")))
        .isEqualTo(expected);
    assertThat(table.getObject("families").getObject("hann").getDouble("drift")).isPositive();
  }

  @Test
  void whatCannotBeProfiledIsNamed() {
    assertThatThrownBy(() -> Study.builder().methods("ridge").build().profile())
        .hasMessageContaining("unknown wavelet family 'ridge'");
    assertThatThrownBy(() -> Study.builder().tasks("loud").build().profile())
        .hasMessageContaining("unknown planted task 'loud'");
    assertThatThrownBy(() -> Study.builder().tasks("none").build().profile())
        .hasMessageContaining("nothing to profile");
    assertThatThrownBy(
            () ->
                Study.builder().methods("hann:overlap=9").tasks("quiet").draws(1).build().profile())
        .hasMessageContaining("at least 9 scales");
  }
}
