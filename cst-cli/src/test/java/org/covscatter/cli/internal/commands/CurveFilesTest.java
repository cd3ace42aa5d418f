package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files in the shapes of tables of curves, and of the benchmark archives. */
class CurveFilesTest {
  private static final Path FILES = Path.of("src/test/resources/field/reading");

  @TempDir Path folder;

  private static CommandRun run(String line, Object... more) {
    Stream<Object> words =
        Stream.of(line.split(" "))
            .map(word -> Files.exists(FILES.resolve(word)) ? FILES.resolve(word) : word);
    return CommandRun.of(Stream.concat(words, Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          curves-header-id.csv --target label | 24 | Using 60 columns
          curves-header-id.csv --target label --header-row 1 | 24 | Using 60 columns
          first-row-smooth.csv | 20 | (no header)
          curves-plain.tsv | 24 | (no header)
          part-train.tsv part-test.tsv --stack --target c0 | 40 | Using 4 columns
          two-channels.ts | 12 | Using 10 columns, 'ch0_t0' to 'ch1_t4'; left out 'target'
          """)
  void everyRowIsTransformed(String arguments, int rows, String summary) {
    CommandRun run = run("transform " + arguments).succeeds();
    assertThat(run.out().lines()).hasSize(1 + rows);
    assertThat(run.err()).contains(summary).doesNotContain("skipped");
  }

  @Test
  void aTrainFileAndATestFileAreStackedOrSplitButNotJoined() {
    String options = " --target c0 --task classification --methods ridge";
    String both = "evaluate part-train.tsv part-test.tsv --folds 3" + options;
    CommandRun refused = run(both);
    refused.isRefused("--stack", "--test");
    assertThat(refused.err()).doesNotContain("--id");
    run(both + " --id none").isRefused("--stack", "--test");
    assertThat(run(both + " --stack").succeeds().err()).contains("Read 40 rows", "Using 4 columns");
    assertThat(run("evaluate part-train.tsv --test part-test.tsv" + options).succeeds().err())
        .containsSubsequence("Read 20 rows", "Using 4 columns", "Read 20 rows", "Using 4 columns");
  }

  @Test
  void aTsFileNeedsNoTargetOption() throws IOException {
    String head = "@classLabel true 1 2\n@data\n";
    Path train =
        Files.writeString(
            folder.resolve("train.ts"),
            head
                + "1,2:0,1:1\n8,9:7,9:2\n2,1:1,0:1\n9,7:8,8:2\n0,1:2,2:1\n7,8:9,7:2\n1,1:0,2:1\n8,8:9,9:2\n");
    Path test = Files.writeString(folder.resolve("test.ts"), head + "8,7:8,9:2\n1,0:1,1:1\n");
    Path predictions = folder.resolve("predictions.csv");
    run("evaluate --methods ridge", train, "--test", test, "--predictions", predictions).succeeds();
    assertThat(Files.readAllLines(predictions)).hasSize(3);
    Path model = folder.resolve("model.cst");
    run("train --method ridge", train, "--model", model).succeeds();
    assertThat(run("predict", test, "--model", model).succeeds().out().lines().skip(1))
        .extracting(line -> line.split(",", -1)[0])
        .containsExactly("2", "1");
    assertThat(run("evaluate", test, "--model", model).succeeds().err())
        .contains("the target is 'target', known for 2 rows");
  }

  @Test
  void aPredictionFromAFileThatStillHasItsClassesIsAdvisedToNameThem() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("a.tsv"),
            "1\t0.5\t1.5\n2\t8.5\t7.5\n1\t1.5\t0.5\n2\t9.5\t8.5\n1\t0.7\t0.2\n2\t7.5\t9.1\n");
    Path model = folder.resolve("model.cst");
    run("train --method ridge --target c0 --task classification", file, "--model", model)
        .succeeds();
    run("predict", file, "--model", model).isRefused("needs 2 columns", "name it with --target");
    assertThat(run("predict --target c0", file, "--model", model).succeeds().out().lines().skip(1))
        .extracting(line -> line.split(",", -1)[0])
        .containsExactly("1", "2", "1", "2", "1", "2");
  }

  @Test
  void aVectorOfTextIsClassified() {
    CommandRun run =
        run(
            "evaluate text-labels.npz --labels text-labels.npz --array X --array y --target y --methods ridge");
    assertThat(run.succeeds().err()).contains("the target is 'y', known for 30 rows");
    assertThat(run.out()).containsIgnoringCase("error rate");
  }

  @Test
  void octavesTextIsRefusedUnlessItIsOneMatrix() {
    run("transform octave-text.mat").isRefused("Octave", "save -v7");
    assertThat(run("transform octave-text.mat --lines 6-17").succeeds().err())
        .contains("Read 12 rows");
    String start = "# Created by Octave 9\n# name: A\n# type: matrix\n";
    String rows = " 1.5 2 1\n 3 1 4\n 2 2 7\n";
    assertThat(
            CommandRun.withInput(start + "# rows: 3\n# columns: 3\n" + rows, "transform", "-")
                .succeeds()
                .err())
        .contains("Read 3 rows");
    CommandRun.withInput(start + "# ndims: 3\n 1 1 2\n 1\n 2\n", "transform", "-")
        .isRefused("Octave");
  }
}
