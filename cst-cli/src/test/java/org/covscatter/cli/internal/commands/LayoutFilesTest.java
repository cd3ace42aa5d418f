package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.Predictor;
import org.covscatter.data.Chunk;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files in the shapes of market, sensor and omics tables. */
class LayoutFilesTest {
  @TempDir Path folder;

  private static CommandRun run(String line, Object... more) {
    Stream<Object> words =
        Stream.of(line.split(" ")).map(word -> Files.exists(file(word)) ? file(word) : word);
    return CommandRun.of(Stream.concat(words, Stream.of(more)).toArray());
  }

  private static Path file(String name) {
    return Path.of("src/test/resources/field/layouts", name);
  }

  private static Chunk read(String name) throws IOException {
    try (Table table = TableReader.builder().data(List.of(file(name))).build().open()) {
      return table.readAll();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          thickness-small.csv --labels labels-first-row-word.csv --target diagnosis | known for 18 rows | Using 3
          sorted-by-dose.csv --target y | the ID is 'dose' | give --id none
          sorted-by-dose.csv --target y --id none | no ID column | 'dose', 'b', 'c';
          case-is-a-feature.csv | no ID column | 'c', 'case', 'y'
          time-in-seconds.csv | 'time' is used as a feature, but looks like a time | --exclude
          unix-time.csv | 'timestamp' is used as a feature, but looks like a time | --exclude
          returns-percent-mixed.csv | Using 6 columns | without their '%' in 'A', 'B', 'C', 'D'
          returns-brackets.csv | Using 4 columns | brackets as negative
          target-code-200.csv --target nox | 'ox1', 'ox2', 'temp', 'rh', 'nox' | give --na -200
          expression-logratio-gene-number.tsv --transpose | Read 60 rows | left out 'Entrez_Gene_Id'
          expression-logratio-gene-number.tsv --transpose --exclude Entrez_Gene_Id | Read 60 rows | excluded
          counts-with-annotation.tsv --transpose | 'Start', 'End', 'Length' among the samples | --exclude
          counts-with-annotation.tsv --transpose --exclude Start,End,Length | Read 10 rows | Using 30
          long-format.csv --target age | looks like a long table | pivot
          returns-two-tables-as-advised.csv | empty line 125 | give --lines 4-124
          returns-two-tables.csv --lines 4-124 | Read 120 rows | Using 4
          returns-two-tables.csv --lines 127- | Read 10 rows | Using 4
          returns-footer.csv | Read 120 rows | skipped a footer
          geo-series-matrix.txt --transpose | Read 12 rows | Using 30
          prices-two-header-rows.csv --header-row 1-2 | Read 20 rows | 'Close_AAA', 'Close_BBB', 'Open_AAA', 'Open_BBB'
          x-no-id.csv --labels y-no-id.csv --target y | known for 30 rows | by row order
          cat12-roi.csv --labels cat12-participants.tsv --target age | known for 12 rows | ending '_T1w'
          nominal.arff --target class | Using 4 | 'site' (words)
          nominal.arff --target class --features a,site | Using 2 columns | 'a', 'site'
          escapes.arff | Using 4 columns, 'a b', 'b c' | 'when' (words)
          half-floats.npy | no ID column | Using
          """)
  void isReadAndSaysHow(String arguments, String one, String other) {
    assertThat(run("transform " + arguments).succeeds().err()).contains(one, other);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          thickness-small.csv --labels labels-nbsp.csv --target diagnosis | 2
          nominal.arff --target class | 10
          signs.arff --target class | 3
          target-percent.csv --target moisture | 0
          target-units.csv --target age | 0
          """)
  void aTargetHasTheRightClassesOrNone(String arguments, int classes) throws IOException {
    Path model = folder.resolve("m.cst");
    run("train --method ridge " + arguments, "--model", model).succeeds();
    assertThat(Predictor.load(model).classes()).hasSize(classes);
  }

  @Test
  void theCellsAreThoseOfTheFiles() throws IOException {
    Chunk dated = read("labels-spaced-dates.csv");
    assertThat(dated.ids()).startsWith("sub-01");
    assertThat(dated.features().row(0)).containsExactly(66);
    assertThat(read("returns-percent-mixed.csv").features().row(0))
        .containsExactly(-0.34, -0.08, 3.70, 0.05, 99.66, 1.992);
    assertThat(read("returns-brackets.csv").features().row(0))
        .containsExactly(0.66, -1.08, 4.20, -0.45);
    assertThat(read("escapes.arff").ids()).startsWith("it's\n0");
  }

  @Test
  void aRefusalNamesTheOptionThatReadsTheFile() {
    run("transform returns-two-tables.csv").isRefused("line 126", "give --lines 4-124");
    assertThat(run("transform returns-two-tables.csv").err()).doesNotContain("delete");
    run("transform prices-two-header-rows.csv").isRefused("--header-row 1-2");
    run("transform x-no-id.csv --labels returns-two-tables.csv --target Alpha")
        .isRefused("--lines 4-124", "once a file", "auto");
    run("transform thickness-small.csv --labels cat12-participants.tsv --target age")
        .isRefused("'sub-01'", "'sub-001'");
    run("transform x-no-id.csv --lines 9-3").isRefused("--lines", "'9-3'");
    run("transform x-no-id.csv --separator ab").isRefused("--separator", "'ab'");
  }

  @Test
  void aGraphsVariableIsNamedApartFromTheTables() {
    Path arrays = Path.of("../cst-data/src/test/resources/org/covscatter/data/arrays/v7.mat");
    run("transform x-no-id.csv --array graph=nosuch --graph", arrays).isRefused("'nosuch'");
  }

  @Test
  void namesThatRHasChangedGiveTheSamePredictions() throws IOException {
    Path model = folder.resolve("m.cst");
    run("train site-a.csv --target age --method ridge", "--model", model).succeeds();
    List<String> lines = new ArrayList<>(Files.readAllLines(file("new-r-names.csv")));
    lines.set(0, Files.readAllLines(file("site-a.csv")).get(0));
    Path original = Files.write(folder.resolve("original.csv"), lines);
    CommandRun mangled = run("predict new-r-names.csv --model", model).succeeds();
    assertThat(mangled.err()).contains("as R spells them");
    assertThat(mangled.out()).isEqualTo(run("predict --model", model, original).succeeds().out());
  }
}
