package org.covscatter.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The tables that users take into their own analysis must hold the same numbers as the JSON. */
class ResultFilesTest {
  @TempDir Path folder;

  @Test
  void anEvaluationHasARowForEachMethodAndSplit() {
    Evaluation evaluation = Cohorts.small().methods("ridge", "hann").build().evaluate();
    Table results = evaluation.results();
    assertThat(results.columnNames()).containsExactly("method", "split", "metric", "value");
    assertThat(results.rowCount()).isEqualTo(4);
    JsonObject methods = Cohorts.json(evaluation).getObject("methods");
    for (Row row : results) {
      assertThat(row.getString("metric")).isEqualTo("mae");
      assertThat(row.getDouble("value"))
          .isEqualTo(
              methods
                  .getObject(row.getString("method"))
                  .getArray("test")
                  .getDouble(row.getInt("split")));
    }
  }

  @Test
  void anExperimentsTableHasEveryPointOfEveryCurveUnrounded() throws IOException {
    Report experiment =
        Cohorts.small().methods("pca:components=2", "hann").build().experiment("stability");
    Path file = folder.resolve("curves.csv");
    experiment.writeTable(file);
    JsonObject json = Cohorts.json(experiment);
    Table table = Table.read().csv(Files.readString(file), "curves");
    assertThat(table.stringColumn("metric").asSet())
        .containsExactlyInAnyOrder("mae", "embeddingMse");
    assertThat(table.stringColumn("method").asSet()).isEqualTo(json.getObject("methods").keySet());
    for (Table curve : table.splitOn("method", "metric").asTableList()) {
      assertThat(curve.numberColumn("mean").asDoubleArray())
          .containsExactly(
              Cohorts.curve(json, curve.getString(0, "method"), curve.getString(0, "metric")),
              within(1e-12));
    }
  }

  @Test
  void aProfileWritesItsErrorsAndItsPage() throws IOException {
    Profile profile = Study.builder().methods("hann").tasks("quiet").draws(2).build().profile();
    profile.writeTable(folder.resolve("errors.csv"));
    profile.writeReport(folder.resolve("page.html"));
    JsonObject methods =
        Cohorts.json(profile).getObject("tasks").getObject("quiet").getObject("methods");
    Table table = Table.read().csv(Files.readString(folder.resolve("errors.csv")), "errors");
    assertThat(table.stringColumn("method").asSet()).containsAll(methods.keySet());
    for (Row row : table.where(table.stringColumn("method").isIn(methods.keySet()))) {
      assertThat(row.getDouble("mean"))
          .isCloseTo(methods.getObject(row.getString("method")).getDouble("mean"), within(1e-12));
    }
    assertThat(folder.resolve("page.html")).content(UTF_8).isEqualTo(profile.toHtml());
  }
}
