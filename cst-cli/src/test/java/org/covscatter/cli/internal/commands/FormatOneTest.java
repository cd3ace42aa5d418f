package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Models that version 0.1.0 saved from made-up rows, and one of a given graph from 0.2.0. They must
 * open for good: never regenerate them. The expected features come from an independent NumPy
 * implementation, and the expected predictions from those features and the saved weights.
 */
class FormatOneTest {
  private static final Path FOLDER = Path.of("src/test/resources/format-1");

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({"transform, pruned", "transform, wide", "transform, graph", "predict, trained"})
  void aSavedModelGivesItsExpectedOutput(String command, String name) throws Exception {
    String actual =
        CommandRun.of(command, FOLDER.resolve("rows.csv"), "--model", FOLDER.resolve(name + ".cst"))
            .succeeds()
            .out();
    String expected = Files.readString(FOLDER.resolve(name + ".csv"));
    assertThat(actual.lines().findFirst()).isEqualTo(expected.lines().findFirst());
    double[][] values = TransformCommandsTest.numbers(expected, 1);
    for (int row = 0; row < values.length; row++) {
      assertThat(TransformCommandsTest.numbers(actual, 1)[row])
          .containsExactly(values[row], within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pruned", "wide", "graph"})
  void aSavedModelOpensWhole(String name) throws Exception {
    Path file = FOLDER.resolve(name + ".cst");
    JsonObject shown =
        CommandRun.of("inspect", file, "--json", "--report", scratch.resolve("report.html")).json();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      JsonObject manifest =
          JsonParser.object().from(zip.getInputStream(zip.getEntry("manifest.json")));
      assertThat(manifest.getInt("format")).isOne();
      JsonObject saved = manifest.getArray("transforms").getObject(0);
      assertThat(shown.getObject("settings")).containsAllEntriesOf(saved.getObject("settings"));
      for (String key : List.of("columns", "fittedRows", "gamma", "paths", "energies")) {
        assertThat(shown.get(key)).as(key).isEqualTo(saved.get(key));
      }
      assertThat(shown.get("lipschitz"))
          .isEqualTo(saved.getObject("certificates").get("lipschitz"));
    }
  }

  @Test
  void aSavedModelTellsRowsOutsideItsData() throws Exception {
    List<String> lines = Files.readAllLines(FOLDER.resolve("rows.csv"));
    String far = "far" + ",100".repeat(lines.get(0).split(",").length - 1);
    CommandRun run =
        CommandRun.withInput(
            String.join("\n", lines.get(0), lines.get(1), far),
            "predict",
            "-",
            "--model",
            FOLDER.resolve("trained.cst"));
    assertThat(run.succeeds().err()).contains("1 of 2 rows lies far outside", "'far'");
  }
}
