package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Reads ABIDE as it was published, and compares every number with a plain split of the lines. */
class PublishedDataTest extends TableFiles {
  private final Path data = Path.of(System.getProperty("cst.test.data", "absent"));
  private final Path left = data.resolve("as-published/lh.aparc_table_thickness.tsv");
  private final Path right = data.resolve("as-published/rh.aparc_table_thickness.tsv");
  private final Path ants = data.resolve("as-published/ABIDE_ants_thickness_data.csv");

  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(data), "the ABIDE data is not beside this checkout");
  }

  @Test
  void bothHemispheresJoinWithTheirAges() throws IOException {
    Path phenotype = data.resolve("as-published/phenotype.csv");
    Read read =
        read(
            reader(left, right)
                .exclude(List.of("*MeanThickness*"))
                .labels(phenotype)
                .target("AGE_AT_SCAN"));
    Map<String, double[]> lefts = split(left, "\t", 1, 0, 1, 35);
    Map<String, double[]> rights = split(right, "\t", 1, 0, 1, 35);
    Map<String, double[]> ages = split(phenotype, ",", 1, 2, 4, 5);
    assertThat(read.ids()).hasSize(1035).isEqualTo(List.copyOf(lefts.keySet()));
    assertThat(read.names()).hasSize(68);
    for (int row = 0; row < 1035; row++) {
      String id = read.ids().get(row);
      assertThat(read.all().features().row(row))
          .isEqualTo(
              DoubleStream.concat(Arrays.stream(lefts.get(id)), Arrays.stream(rights.get(id)))
                  .toArray());
    }
    assertThat(read.all().targets())
        .isEqualTo(
            read.ids().stream()
                .mapToDouble(id -> ages.containsKey(id) ? ages.get(id)[0] : Double.NaN)
                .toArray());
  }

  @Test
  void theAntsTableReadsFromItsThirdLine() throws IOException {
    Read read = read(reader(ants).headerRows(List.of(3)).ids(List.of("Structure Name")));
    Map<String, double[]> expected = split(ants, ",", 3, 1, 2, 99);
    assertThat(read.ids()).hasSize(1101).isEqualTo(List.copyOf(expected.keySet()));
    assertThat(read.names()).hasSize(97).endsWith("right insula");
    assertThat(read.values()).isDeepEqualTo(expected.values().toArray(double[][]::new));
    assertRefused(reader(ants), ReadError.AMBIGUOUS_HEADER, UserOption.HEADER_ROW.with(3));
  }

  @Test
  void theSplitsReadAsText() throws IOException {
    TextTable splits = TextTable.read(data.resolve("abide-splits.csv"));
    assertThat(splits.names()).hasSize(11).startsWith("subject", "split0");
    assertThat(splits.rows().stream().map(row -> row.get(0)).toList())
        .isEqualTo(read(reader(data.resolve("abide.csv"))).ids());
  }

  private static Map<String, double[]> split(
      Path file, String separator, int skip, int id, int from, int to) throws IOException {
    Map<String, double[]> rows = new LinkedHashMap<>();
    Files.readAllLines(file).stream()
        .skip(skip)
        .map(line -> line.split(separator, -1))
        .forEach(
            cells ->
                rows.put(
                    cells[id],
                    Arrays.stream(cells, from, to).mapToDouble(Double::parseDouble).toArray()));
    return rows;
  }
}
