package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest extends TableFiles {
  private static final String STUDY =
      "subject,site,age,lh_a,lh_b,rh_a\nx,NYU,20,1.5,2.5,3.5\ny,NYU,30,4.5,5.5,6.5\n";
  private static final String GAPS = "id,age,a,b\nx,20,1,10\ny,NA,NA,20\nz,,5,60\n";

  @Test
  void theSummaryNamesTheIdAndTheColumns() throws IOException {
    assertThat(read(piped(STUDY.getBytes(UTF_8)).exclude(List.of("age"))).summary())
        .isEqualTo(
            "Read 2 rows from standard input; the ID is 'subject'.\n"
                + "Using 3 columns, 'lh_a', 'lh_b', 'rh_a'; left out 'site' (words), 'age' (excluded).");
  }

  @Test
  void anIdIsKeptAsWritten() throws IOException {
    assertThat(read(csv("a,Subject_ID\n1.5,007\n2,NA\n3,1e3\n")).ids())
        .containsExactly("007", "NA", "1e3");
    assertThat(read(csv("id,a\n7.10,1.5\n7.20,2\n")).ids()).containsExactly("7.10", "7.20");
    assertThat(read(csv("id,a\n#1,1.5\n#2,2\n")).ids()).containsExactly("#1", "#2");
  }

  @Test
  void aNumericIdIsNoFeature() throws IOException {
    assertThat(read(csv("a,SUB_ID,lipid\n1.5,502,3\n2,501,4\n")).names())
        .containsExactly("a", "lipid");
    assertThat(read(csv("SUB_ID,Subject_ID,a\n2,p_2,1.5\n1,p_1,2\n")).names()).containsExactly("a");
    assertThat(read(csv("code,a\n012,1.5\n007,2\n")).idName()).isEqualTo("code");
    String rising =
        IntStream.range(0, 9).mapToObj(n -> (50 + 3 * n) + ",1.5\n").collect(Collectors.joining());
    assertThat(read(csv("nr,a\n" + rising)).idName()).isEqualTo("nr");
    assertThat(read(csv("nr,a\n" + rising).target("nr")).idName()).isNull();
  }

  @Test
  void aPossibleIdIsPointedOut() throws IOException {
    String text = "code,a\n52,1.5\n17,2\n";
    read(csv(text)).assertNote(ReadNote.POSSIBLE_ID, "'code'", UserOption.IDS);
    assertThat(read(csv(text).ids(List.of("CODE"))).ids()).containsExactly("52", "17");
    assertRefused(
        csv(text).ids(List.of("who")),
        ReadError.UNKNOWN_COLUMN,
        UserOption.IDS,
        "'who'",
        "'code', 'a'");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4999})
  void aStrayWordOnAnyLineIsAnError(int row) throws IOException {
    String text =
        IntStream.range(0, 5000)
            .mapToObj(n -> "s" + n + ",1.5," + (n == row ? "failed" : "2.5") + "\n")
            .collect(Collectors.joining("", "id,a,b\n", ""));
    assertRefused(csv(text), "t.csv, line " + (row + 2) + ", column 'b': 'failed'");
    assertThat(read(csv(text).exclude(List.of("b"))).values().length).isEqualTo(5000);
  }

  @Test
  void aStrayWordMakesNoIdOfAFeature() throws IOException {
    assertRefused(csv("a,b\n15,1.5\n2x,2.5\n7,3.5\n"), ReadError.NOT_A_NUMBER, "line 3", "'2x'");
    assertRefused(
        csv("id,a,b\nx,1,<0.1\ny,2,<0.1\nz,3,0.25\n"), ReadError.NOT_A_NUMBER, "line 2", "'<0.1'");
  }

  @Test
  void globsChooseColumns() throws IOException {
    assertThat(read(csv(STUDY).features(List.of("?H_*")).exclude(List.of("*_b"))).names())
        .containsExactly("lh_a", "rh_a");
    assertThat(read(csv(STUDY).features(List.of("[lr]h_a"))).names())
        .containsExactly("lh_a", "rh_a");
    assertThat(read(csv("id,v [mm],w\nx,1,2\n").exclude(List.of("v [mm]"))).names())
        .containsExactly("w");
    assertRefused(
        csv(STUDY).exclude(List.of("agee")),
        ReadError.UNKNOWN_COLUMN,
        UserOption.EXCLUDE,
        "'agee'");
    assertRefused(csv(STUDY).features(List.of("site")), ReadError.NOT_A_NUMBER, "'NYU'");
    assertRefused(csv(STUDY).exclude(List.of("*")), ReadError.NO_FEATURES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN", "nan", "N/A", "#N/A", "null", ".", "#DIV/0!"})
  void aMissingValuePointsToTheOption(String cell) throws IOException {
    assertRefused(
        csv("id,a,b\nx,1,2\ny," + cell + ",3\n"),
        ReadError.MISSING_VALUE,
        "line 3, column 'a'",
        UserOption.DROP_MISSING,
        UserOption.FILL_MISSING);
  }

  @Test
  void infinityIsNeverFilledIn() throws IOException {
    assertRefused(
        csv("id,a\nx,1\ny,-Inf\n").missing(MissingValues.MEAN), ReadError.INFINITE_VALUE, "line 3");
    assertRefused(csv("id,a\nx,1\ny,1e999\n"), ReadError.INFINITE_VALUE, "line 3");
  }

  @Test
  void dropReportsItsRowsAndSparesThoseWithNoTarget() throws IOException {
    Read read = read(csv(GAPS).target("age").missing(MissingValues.DROP));
    assertThat(read.ids()).containsExactly("x", "z");
    assertThat(read.all().targets()).containsExactly(20, Double.NaN);
    read.assertNote(ReadNote.DROPPED_ROWS, "1 row", "('y')");
  }

  @Test
  void meanFillsFeaturesButNoTarget() throws IOException {
    Read read = read(csv(GAPS).target("age").missing(MissingValues.MEAN));
    assertThat(read.values()).isDeepEqualTo(rows(2, 1, 10, 3, 20, 5, 60));
    assertThat(read.all().targets()).containsExactly(20, Double.NaN, Double.NaN);
  }

  @Test
  void meanUsesTheSavedMeans() throws IOException {
    TableReader.Builder builder = csv("id,a,b\nx,NA,10\n").missing(MissingValues.MEAN);
    assertThat(read(builder.modelColumns(List.of("b", "a"), true, new double[] {7, 9})).values())
        .isDeepEqualTo(rows(2, 10, 9));
  }

  @Test
  void aModelFindsItsColumnsByNameAndIgnoresTheRest() throws IOException {
    Read read = read(model(csv("id,junk,B,A,a\nx,1.5,2,3,4\ny,oops,5,NA,7\n"), "a", "b"));
    assertThat(read.values()).isDeepEqualTo(rows(2, 4, 2, 7, 5));
    assertThat(read.all().features().columnNames()).containsExactly("a", "b");
    assertRefused(model(csv(STUDY), "lh_a", "rh_b"), "lacks", "'rh_b'");
    assertThat(read(model(csv("id,a,b\n"), "a", "b")).values()).isEmpty();
  }

  @Test
  void aModelsColumnIsNeverTheId() throws IOException {
    assertThat(read(model(csv("a,b\n01,2\n"), "a", "b")).values()).isDeepEqualTo(rows(2, 1, 2));
    assertThat(read(model(csv("01,2\n"), "a", "b")).values()).isDeepEqualTo(rows(2, 1, 2));
  }

  @Test
  void withoutNamesAModelGoesByPosition() throws IOException {
    assertThat(read(model(csv("x,1.5,2\n"), "a", "b")).values()).isDeepEqualTo(rows(2, 1.5, 2));
    assertRefused(model(csv("1.5,2,3\n"), "a", "b"), "needs 2 columns", "has 3");
    Read read =
        read(csv("id,q,p\nx,1.5,2\n").modelColumns(List.of("c0", "c1"), false, new double[2]));
    assertThat(read.values()).isDeepEqualTo(rows(2, 1.5, 2));
  }

  @Test
  void theChecksumIsThatOfTheStoredBytes() throws IOException {
    try (Table table = csv("a\n1\n").build().open()) {
      assertThat(table.sha256())
          .isEqualTo("309b0e45a73d3fc5325e2b6ed0a01ef8b9cde6b05a5633c1f893f970d52bfddc");
    }
  }

  @Test
  void aTableTooLargeForMemoryStreamsAgainAndAgain() throws IOException {
    int rows = 40_000;
    String header =
        IntStream.range(0, 60).mapToObj(n -> ",v" + n).collect(Collectors.joining("", "id", "\n"));
    String text =
        IntStream.range(0, rows)
            .mapToObj(n -> "s" + n + ",0".repeat(59) + "," + n + "\n")
            .collect(Collectors.joining("", header, ""));
    try (Table table = piped(gzip(text.getBytes(UTF_8))).build().open()) {
      for (int pass = 0; pass < 2; pass++) {
        List<String> seen = new ArrayList<>();
        for (Chunk chunk : table.chunks()) {
          assertThat(chunk.features().rows()).isLessThan(rows / 2);
          for (int row = 0; row < chunk.features().rows(); row++) {
            seen.add(chunk.ids().get(row) + "=" + (int) chunk.features().get(row, 59));
          }
        }
        assertThat(seen)
            .isEqualTo(IntStream.range(0, rows).mapToObj(n -> "s" + n + "=" + n).toList());
      }
      assertThat(table.chunks(7).iterator().next().ids()).hasSize(7);
    }
  }

  private static TableReader.Builder model(TableReader.Builder builder, String... names) {
    return builder.modelColumns(List.of(names), true, new double[names.length]);
  }
}
