package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Grouping;
import org.covscatter.experiments.internal.protocol.Protocol;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.SplitFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitsTest {
  private static final Dataset SIX =
      new Dataset(Matrix.builder(6, 1).build(), new double[] {1, 2, 3, 4, 5, Double.NaN});
  private static final List<String> IDS = List.of("a", "b", "c", "d", "e", "f");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1034, 1034, 103, 207",
    "1000, 600, 100, 200",
    "1000, 20, 4, 8",
    "8, 8, 2, 3",
    "100, 9, 2, 3",
    "100, 14, 2, 6"
  })
  void rowsWithNoTargetCountTowardsTheUnlabeledHalf(int rows, int labels, int train, int held) {
    double[] targets =
        IntStream.range(0, rows).mapToDouble(row -> row < labels ? row : Double.NaN).toArray();
    Dataset data = new Dataset(Matrix.builder(rows, 1).build(), targets);
    Split split = Split.random(data, 1, 5).get(0);
    assertThat(List.of(split.train().size(), split.validation().size(), split.test().size()))
        .containsExactly(train, held, held);
    assertThat(Stream.of(split.train(), split.validation(), split.test()).flatMap(List::stream))
        .allMatch(data::isLabeled);
    assertThat(
            Stream.of(split.fit(), split.validation(), split.test()).flatMap(List::stream).sorted())
        .isEqualTo(data.allRows());
  }

  @Test
  void theSeedFixesTheSplits() {
    Dataset data = Cohorts.adults(100, 1, 0, 1, 0);
    assertThat(Split.random(data, 3, 7))
        .doesNotHaveDuplicates()
        .isEqualTo(Split.random(data, 3, 7))
        .doesNotContainAnyElementsOf(Split.random(data, 3, 8));
  }

  @Test
  void aFileIsMatchedOnIdsInAnyOrder() throws IOException {
    SplitFile file = read("id,s0/f,test/z,train/d,Train/c,validation/b,train/a,test", IDS);
    assertThat(file.splits())
        .containsExactly(new Split(List.of(5), List.of(1, 3), List.of(2), List.of(0)));
    assertThat(file.notes()).hasSize(3);
  }

  @Test
  void theIdsMayBeAnywhereAmongRemarksAndEmptyColumns() throws IOException {
    SplitFile file =
        read("remark,s0,id,/ok,test,f,/,train,d,/,validation,c,/,train,b,/,test,a,", IDS);
    assertThat(file.splits())
        .containsExactly(new Split(List.of(5), List.of(1, 3), List.of(2), List.of(0)));
    assertThat(file.notes())
        .anyMatch(
            note -> note.kind() == StudyNote.LEFT_OUT && note.toString().contains("'remark'"));
  }

  @Test
  void aNamedSplitWithNoRolesGetsANote() throws IOException {
    SplitFile file = read("id,s0,s1,/a,test,,/b,train,,/c,validation,,/d,train,,", IDS);
    assertThat(file.notes())
        .filteredOn(note -> note.kind() == StudyNote.LEFT_OUT && note.toString().contains("column"))
        .singleElement()
        .matches(note -> note.toString().contains("'s1'"));
  }

  @Test
  void withoutIdsAFileIsMatchedByPosition() throws IOException {
    assertThat(read("s0/train/train/test/validation/unlabeled/unlabeled", List.of()).splits())
        .containsExactly(new Split(List.of(4, 5), List.of(0, 1), List.of(3), List.of(2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,s0/a,train/b,tran|column 's0' has 'tran'",
        "id,s0/a,train/a,test|the ID 'a' twice",
        "id,s0/x,train/y,test|none of the data's IDs",
        "id,s0/a,train/b,train/c,test|2 train, 0 validation and 1 test",
        "s0/train/test|has 2 rows and the data has 6"
      })
  void aBadFileIsRefusedWithItsCause(String lines, String cause) {
    assertThatThrownBy(() -> read(lines, IDS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private SplitFile read(String lines, List<String> ids) throws IOException {
    return new SplitFile(
        Files.writeString(folder.resolve("splits.csv"), lines.replace('/', '\n') + "\n"), SIX, ids);
  }

  private static Dataset families(long seed, boolean classes) {
    Random random = new Random(seed);
    Matrix rows = Matrix.builder(200, 1).build();
    Dataset data =
        classes
            ? Dataset.ofClasses(
                rows,
                random.ints(200, 0, 4).mapToObj(place -> place == 0 ? "" : "c" + place).toList())
            : new Dataset(
                rows, random.doubles(200).map(value -> value < 0.2 ? Double.NaN : value).toArray());
    List<String> ids = random.ints(200, 0, 2000).mapToObj(id -> "s" + id).toList();
    return data.with(
        Grouping.of(200, ids, random.ints(200, 0, 60).mapToObj(family -> "f" + family).toList()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noProtocolPartsAFamilyOrARepeatedId(boolean classes) {
    for (int seed = 0; seed < 10; seed++) {
      Dataset data = families(seed, classes);
      for (Protocol protocol :
          List.of(Protocol.random(3), Protocol.folds(4), Protocol.eachGroup())) {
        for (Split split : protocol.split(data, seed).all()) {
          for (List<String> keys : List.of(data.grouping().ids(), data.grouping().names())) {
            assertThat(
                    Stream.of(split.fit(), split.validation(), split.test())
                        .flatMap(rows -> rows.stream().map(keys::get).distinct()))
                .doesNotHaveDuplicates();
          }
          assertThat(split.test()).isNotEmpty();
        }
      }
      assertThat(
              Protocol.folds(4).split(data, seed).all().stream()
                  .flatMap(split -> split.test().stream())
                  .sorted())
          .isEqualTo(data.labeledRows());
    }
  }

  @Test
  void classesAreSpreadInTheirShares() {
    Dataset data =
        Dataset.ofClasses(
            Matrix.builder(200, 1).build(),
            IntStream.range(0, 200).mapToObj(row -> row < 180 ? "common" : "rare").toList());
    Function<List<Integer>, Long> rare = rows -> rows.stream().filter(row -> row >= 180).count();
    for (Split split : Split.random(data, 20, 0)) {
      assertThat(split.train()).hasSizeBetween(19, 21);
      assertThat(rare.apply(split.train())).isBetween(1L, 3L);
      assertThat(rare.apply(split.test())).isBetween(3L, 5L);
    }
    assertThat(Protocol.folds(10).split(data, 0).all())
        .allMatch(split -> split.test().size() == 20 && rare.apply(split.test()) == 2);
  }

  @Test
  void aFileThatPartsAGroupGetsANote() throws IOException {
    List<String> ids = List.of("a", "b", "c", "a", "e", "f");
    Dataset data = SIX.with(Grouping.of(6, ids, List.of()));
    assertThat(
            Protocol.of(read("id,s0/a,train/b,train/c,validation/a,test/e,test/f,unlabeled", ids))
                .split(data, 0)
                .notes())
        .anyMatch(note -> note.kind() == StudyNote.GROUP_PARTED);
    assertThat(
            Protocol.of(read("id,s0/a,train/b,train/c,validation/e,test/f,unlabeled", ids))
                .split(data, 0)
                .notes())
        .isEmpty();
  }
}
