package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files in the shapes of public ones that are easy to misread. */
class FieldFilesTest {
  private static final Path FILES = Path.of("src/test/resources/field");

  @TempDir Path folder;

  /** Runs a command line in which each file name is one of these files. */
  static CommandRun run(String line, Object... more) {
    Stream<Object> words =
        Stream.of(line.split(" "))
            .map(word -> Files.exists(FILES.resolve(word)) ? FILES.resolve(word) : word);
    return CommandRun.of(Stream.concat(words, Stream.of(more)).toArray());
  }

  private CommandRun fit(String arguments) {
    return run("fit " + arguments, "--model", folder.resolve("m.cst"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          header-counts-twice.csv | Read 12 rows | Using 7 columns
          header-counts-twice.csv --header-row 1 | Read 12 rows | Using 7 columns
          header-two-axes.csv --header-row 1 | Read 12 rows | '900.5'
          header-two-axes.csv --header-row 2 | Read 12 rows | '11105.0'
          header-numbered.csv --header-row 1 | Read 12 rows | '1', '2', '5', '3'
          header-wavelengths.csv --target sugar | Read 20 rows | Using 5 columns
          freesurfer-transposed.txt | Read 14 rows | transposed FreeSurfer
          freesurfer-transposed.txt --transpose | Read 14 rows | Using 11 columns
          genes-in-rows.csv --transpose | Read 6 rows | Using 40 columns
          date-format-31.xlsx | Using 3 columns | left out 'scan_date'
          visits.csv | the ID is 'RID' | 'IMAGEUID' (an ID or index)
          cyrillic-1251.csv | Windows-1252 | --encoding
          cyrillic-1251.csv --encoding windows-1251 | 'кора', 'объём' | 'код'
          thickness.csv --labels labels-coded-gaps.csv --target score | 4 cells of 'score' | --na -9999
          thickness.csv --labels labels-coded-gaps.csv --target score --na -9999 | Read 40 rows | known for 36 rows
          coded-gaps.csv | 1 cell of 'roi0' | --na -9999
          coded-gaps.csv --na -9999,-8888 --missing drop | Read 39 rows | 'P07'
          lost-decimal-marks.xlsx | 'age', 'roi0', 'roi1', 'roi2' lie far | line 2, column 'age'
          covariates.csv | Using 9 columns | 'age', 'sex', 'sitenum', 'dx' are used
          thickness.csv --labels labels-row-twice.csv --target age | Read 40 rows | known for 40 rows
          thickness.csv --labels labels-stranger-twice.csv --target age | Read 40 rows | known for 40 rows
          repeated-subjects.csv --labels repeated-subjects-labels.csv --target score | Read 120 rows | known for 120 rows
          id-in-second-column.csv --labels thickness-and-age.csv --target age | 'Name' = 'subject' | known for 40 rows
          thickness.csv --labels labels-prefixed.tsv --target age | 'sub-' | known for 40 rows
          thickness.csv --labels labels-capped-age.tsv --target age --na 89+ | Read 40 rows | known for 38 rows
          site-a.csv site-b.csv | Read 40 rows | stacked 2 files
          strict.xlsx | Read 12 rows | Using 3 columns
          no-styles.xlsx | Read 12 rows | Using 3 columns
          filled-down-formula.xlsx | Read 12 rows | Using 4 columns
          weka.arff | Read 40 rows | Using 6 columns
          """)
  void isReadAndSaysHow(String arguments, String one, String other) {
    assertThat(fit(arguments).succeeds().err()).contains(one, other);
  }

  @ParameterizedTest
  @CsvSource({
    "header-two-axes.csv, --header-row",
    "header-numbered.csv, --header-row",
    "one-person.stats, aparcstats2table",
    "thickness.csv --encoding klingon, 'klingon'",
    "strict.xlsx --sheet absent, --sheet"
  })
  void isRefusedWithTheWayOut(String arguments, String advice) {
    fit(arguments).isRefused(advice);
  }

  @Test
  void aCappedAgeIsNamedWithoutWrongAdvice() {
    CommandRun run = fit("thickness.csv --labels labels-capped-age.tsv --target age");
    run.isRefused("line 5", "--na '89+'");
    assertThat(run.err()).doesNotContain("--exclude", "--header-row");
  }

  @Test
  void datesAndTimesAreKeptAsIds() {
    assertThat(ids("dates-1904.xlsx")).startsWith("2024-01-01");
    assertThat(ids("times.xlsx")).hasSize(12).doesNotHaveDuplicates();
  }

  private static List<String> ids(String file) {
    return run("transform " + file)
        .succeeds()
        .out()
        .lines()
        .skip(1)
        .map(line -> line.substring(0, line.indexOf(',')))
        .toList();
  }

  @Test
  void stackedSitesGiveTheFeaturesOfTheWholeTable() {
    assertThat(run("transform site-a.csv site-b.csv").succeeds().out())
        .isEqualTo(run("transform thickness.csv").succeeds().out());
  }

  @ParameterizedTest
  @CsvSource({
    "train --target age, predict",
    "fit --exclude age, transform",
    "fit --exclude age --no-standardize, transform"
  })
  void rowsInOtherUnitsAreCountedAndNamed(String first, String second) {
    Path model = folder.resolve("m.cst");
    run(first + " thickness-and-age.csv --model", model).succeeds();
    assertThat(run(second + " other-units.csv --model", model).succeeds().err())
        .contains("4 of 4 rows lie far outside", "'N1'");
    assertThat(run(second + " thickness.csv --model", model).succeeds().err())
        .doesNotContain("outside");
  }

  @ParameterizedTest
  @CsvSource({
    "abide.csv, age",
    "fcon1000.csv, age",
    "tecator.csv, fat",
    "wdbc.csv, radius",
    "sonar.csv, band1"
  })
  void cleanTablesGetNoNote(String table, String target) {
    CommandRun run =
        run(
            "fit --wavelets diffusion --target " + target,
            CommandRun.realData(table),
            "--model",
            folder.resolve("m.cst"));
    assertThat(run.succeeds().err()).doesNotContain("note:");
  }
}
