package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.FittedCst;
import org.covscatter.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Models of formats 2 to 5 from made-up rows, which must open for good: never regenerate them. The
 * expected predictions come from a NumPy reader of the documented format. Those of {@code
 * averaged}, whose members count 2, 1, 1 and 4 times, come from the same model in format 1.
 */
class LaterFormatsTest {
  private static final Path FOLDER = Path.of("src/test/resources");

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "format-2/averaged, 1",
    "format-2/kernel, 1",
    "format-2/classifier, 2",
    "format-2/kernel-classifier, 2",
    "format-3/pooled, 1",
    "format-3/pooled-classifier, 2",
    "format-5/local, 1",
    "format-5/cross-fitted-classifier, 2"
  })
  void aSavedModelPredictsTheSameAlsoWhenSavedAgain(String name, int textColumns) throws Exception {
    Path saved = FOLDER.resolve(name + ".cst");
    Path again = scratch.resolve("again.cst");
    Predictor.load(saved).save(again);
    String expected = Files.readString(FOLDER.resolve(name + ".csv"));
    double[][] values = TransformCommandsTest.numbers(expected, textColumns);
    for (Path model : List.of(saved, again)) {
      String actual =
          CommandRun.of("predict", FOLDER.resolve("format-2/rows.csv"), "--model", model)
              .succeeds()
              .out();
      assertThat(actual.lines().findFirst()).isEqualTo(expected.lines().findFirst());
      assertThat(texts(actual, textColumns)).hasSize(9).isEqualTo(texts(expected, textColumns));
      for (int row = 0; row < values.length; row++) {
        assertThat(TransformCommandsTest.numbers(actual, textColumns)[row])
            .containsExactly(values[row], within(1e-9));
      }
    }
  }

  /** The expected features come from a NumPy reader of the documented format. */
  @Test
  void aTransformOfFormat4GivesTheSameFeatures() throws Exception {
    Path saved = FOLDER.resolve("format-4/lowpass.cst");
    String actual =
        CommandRun.of("transform", FOLDER.resolve("format-2/rows.csv"), "--model", saved)
            .succeeds()
            .out();
    assertThat(TransformCommandsTest.numbers(actual, 1)[0])
        .containsExactly(
            Files.readAllLines(FOLDER.resolve("format-4/first-row.txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray(),
            within(1e-9));
    assertThat(FittedCst.load(saved).fittedWeight()).isEqualTo(12);
    assertThat(CommandRun.of("inspect", saved, "--json").json().getArray("layerFrameBounds"))
        .doesNotHaveDuplicates();
  }

  private static List<List<String>> texts(String csv, int columns) {
    return csv.lines().map(line -> List.of(line.split(",", -1)).subList(0, columns)).toList();
  }
}
