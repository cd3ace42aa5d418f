package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The parallel parser gives what the full reader gives. Naming an encoding chooses the full reader.
 */
class ParallelParseTest {
  private static final List<String> ODD_CELLS =
      List.of(
          "",
          " ",
          "NA",
          "-99",
          "-99.0",
          "007",
          "-0",
          "-0.0",
          "1.",
          ".5",
          "+3",
          " 4.5 ",
          "\"6.25\"",
          "1e5",
          "1E-3",
          "1e",
          "1e999",
          "1.5e+0007",
          "1.234",
          "0.123",
          "1,5",
          "\"1,234\"",
          "1.234.567",
          "123456789012345678",
          "0.1234567890123456789",
          "9007199254740993",
          "-",
          "--1",
          "word",
          "#1",
          "# x",
          "`",
          "Total",
          "\"a\nb\"",
          "\"a\"\"b\"",
          " \"q\"",
          "\"open",
          "é",
          "\u22121",
          "1\t",
          "'=1",
          "1\r2");

  @TempDir private Path folder;

  @Test
  void bothGiveTheSameCellsNotesAndErrors() throws IOException {
    Random random = new Random(1);
    int read = 0;
    int trials = Boolean.getBoolean("cst.test.thorough") ? 600 : 120;
    for (int trial = 0; trial < trials; trial++) {
      Path file =
          Files.writeString(folder.resolve("t.csv"), table(random, trial % 40 == 0 ? 40_000 : 130));
      Object expected = outcome(file, UTF_8);
      assertThat(outcome(file, null)).as("trial %d", trial).isEqualTo(expected);
      read += expected instanceof String ? 0 : 1;
    }
    assertThat(read).isBetween(trials / 2, trials * 59 / 60);
  }

  @Test
  void aTableLargerThanItsShareOfTheHeapGoesOnInAFile() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty"));
    byte[] block = new byte[1_000_003];
    try (InputFile input = InputFile.open(empty, System.in)) {
      ByteStore spool = input.newSpool();
      for (int index = 0; index < 330; index++) {
        Arrays.fill(block, (byte) index);
        spool.append(block, block.length);
      }
      InputStream in = spool.stream();
      for (int index = 0; index < 330; index++) {
        Arrays.fill(block, (byte) index);
        assertThat(Arrays.equals(in.readNBytes(block.length), block))
            .as("block %d", index)
            .isTrue();
      }
      assertThat(in.read()).isEqualTo(-1);
    }
  }

  private static String table(Random random, int rows) {
    String separator = List.of(",", ";", "\t").get(random.nextInt(3));
    String ending = List.of("\n", "\n", "\r\n", "\r").get(random.nextInt(4));
    String format = List.of("%.3f", "%.6f", "%.0f", "%.17g", "%.18e").get(random.nextInt(5));
    String id = List.of("%d", "\"s%d\"", "%07d", "%d.5").get(random.nextInt(4));
    // Formatting every cell of a long table would take most of the test's time.
    List<String> numbers =
        random.doubles(400, -50, 50).mapToObj(x -> String.format(Locale.ROOT, format, x)).toList();
    List<String> lines = new ArrayList<>(List.of(String.join(separator, "first", "a", "b", "c")));
    for (int row = 0; row < rows; row++) {
      List<String> cells = new ArrayList<>(List.of(String.format(Locale.ROOT, id, row)));
      random.ints(3, 0, numbers.size()).mapToObj(numbers::get).forEach(cells::add);
      if (row > 100 && random.nextInt(rows - 100) == 0) {
        cells.set(random.nextInt(4), ODD_CELLS.get(random.nextInt(ODD_CELLS.size())));
      }
      lines.add(String.join(separator, cells));
    }
    if (random.nextInt(4) == 0) {
      lines.add(
          rows - random.nextInt(2) + 1,
          List.of(
                  "",
                  separator.repeat(3),
                  "# a remark",
                  "1" + separator + "2",
                  String.join(separator, "Total", "1", "2", "3"))
              .get(random.nextInt(5)));
    }
    return (random.nextBoolean() ? "\ufeff" : "")
        + String.join(ending, lines)
        + (random.nextBoolean() ? ending : "");
  }

  private static Object outcome(Path file, Charset encoding) throws IOException {
    try (Table table =
        TableReader.builder()
            .data(List.of(file))
            .encoding(encoding)
            .missingCodes(List.of("-99"))
            .missing(MissingValues.MEAN)
            .build()
            .open()) {
      Chunk all = table.readAll();
      return List.of(table.summary(), all.ids(), Arrays.deepToString(all.features().toArray()));
    } catch (InvalidInputException e) {
      return e.getMessage();
    }
  }
}
