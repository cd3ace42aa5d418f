package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Predictor;
import org.covscatter.cli.Main;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small tables on which a study's figure once depended on how its rows were held out. */
class HeldOutRowsTest {
  private static final Path STUDIES = Path.of("src/test/resources/field/studies");

  @TempDir Path folder;

  /** Words that end in .csv name the tables. */
  private CommandRun run(String command, Object... more) {
    return CommandRun.of(
        Stream.concat(
                Stream.of(command.split(" ", -1))
                    .map(
                        word ->
                            word.endsWith(".csv")
                                ? STUDIES.resolve(word)
                                : word.equals("MODEL") ? folder.resolve("model") : word),
                Stream.of(more))
            .toArray());
  }

  private double score(String command) throws Exception {
    return ((JsonObject)
            run(command + " --json").json().getObject("methods").values().iterator().next())
        .getDouble("mean");
  }

  @Test
  void aPooledModelOfAWideTableHoldsOnNewRows() throws Exception {
    run("train wide-train.csv --target kind --method pooling --model MODEL").succeeds();
    assertThat(score("evaluate wide-test.csv --model MODEL")).isLessThanOrEqualTo(0.25);
  }

  @Test
  void withoutCrossFittingItCollapsesAndANoteSaysSo() throws Exception {
    String command =
        "evaluate wide-train.csv --test wide-test.csv --target kind --methods pooling:cross-fit=0";
    assertThat(score(command)).isEqualTo(0.5);
    assertThat(run(command).err()).contains("cross-fit=10");
  }

  @Test
  void transformCrossFitsAndOtherwiseAdvisesIt() {
    String command =
        "transform wide-train.csv --target kind --aggregation summary --wavelets diffusion";
    CommandRun plain = run(command).succeeds();
    CommandRun crossFitted = run(command + " --cross-fit 10").succeeds();
    assertThat(plain.err()).contains("--cross-fit 10");
    assertThat(crossFitted.err()).doesNotContain("--cross-fit");
    assertThat(crossFitted.out().lines().toList())
        .hasSize(41)
        .startsWith(plain.out().lines().findFirst().orElseThrow())
        .doesNotContainAnyElementsOf(plain.out().lines().skip(1).toList());
    run(command + " --cross-fit 1").isRefused("2 or more");
  }

  @Test
  void innerFoldsHoldOutNoWholeClass() throws Exception {
    assertThat(
            run("train five-cycling.csv --target kind --method ridge,ensemble:layers=1,kernel=linear,compression=0,power=0 --model MODEL --json")
                .json()
                .getDouble("error"))
        .isZero();
  }

  @Test
  void landmarksMissNoClass() throws Exception {
    assertThat(
            score(
                "evaluate four-cycling.csv --target y --methods kpca:width=0.5,components=10 --splits four-cycling-splits.csv"))
        .isLessThan(0.03);
  }

  @Test
  void thinningKeepsARareClass() throws Exception {
    assertThat(
            run("train six-faults.csv --target y --method ensemble:kernel=linear,layers=1 --class-weight balanced --model MODEL --json")
                .json()
                .getDouble("error"))
        .isBetween(0.3, 0.7);
  }

  @Test
  void repeatedRowsAreCounted() {
    assertThat(
            run("evaluate each-row-twice.csv --target y --methods ridge --folds 5")
                .succeeds()
                .err())
        .containsPattern("1\\d\\d held-out rows are repeated on both sides .*--group");
    assertThat(
            run("train each-row-twice.csv --target y --method ridge --model MODEL")
                .succeeds()
                .err())
        .contains("200 held-out rows are repeated");
    assertThat(run("evaluate with-id.csv --target y --methods ridge --folds 5").err())
        .doesNotContain("repeated");
  }

  @Test
  void aFileOfSplitsMayNumberTheRowsInAnyOrder() throws Exception {
    for (String file :
        List.of("no-id-splits.csv", "no-id-splits-shuffled.csv", "no-id-splits-pandas.csv")) {
      assertThat(score("evaluate no-id.csv --target y --methods ridge --splits " + file))
          .isCloseTo(9.519, within(5e-4));
    }
    Path unclear =
        Files.writeString(
            folder.resolve("splits"),
            Files.readString(STUDIES.resolve("no-id-splits-shuffled.csv"))
                .replace("row,", "subject,"));
    run("evaluate no-id.csv --target y --methods ridge --splits", unclear).isRefused("'subject'");
  }

  @Test
  void aFileOfSplitsNeedsNoValidationRows() throws Exception {
    JsonObject sizes =
        run("evaluate with-id.csv --target y --methods ridge --splits with-id-train-test.csv --json")
            .json()
            .getObject("splits");
    assertThat(sizes)
        .containsEntry("train", 80)
        .containsEntry("validation", 0)
        .containsEntry("test", 20);
  }

  @Test
  void theRealSizesArePrintedWithTheirCause() {
    CommandRun run = run("evaluate two-of-each.csv --target y --methods ridge,krr").succeeds();
    assertThat(run.out()).contains("40 train, 5 validation and 5 test rows");
    assertThat(run.err()).contains("not 8, 16 and 16", "classes needs a train row");
  }

  @Test
  void aBalancedErrorOfUntestedClassesIsRefused() {
    run("evaluate three-of-each.csv --target y --methods ridge --metric balanced-error")
        .isRefused("no split tests", "--folds");
  }

  @Test
  void numberedClassesAreNotedButAgesAreNot() throws IOException {
    assertThat(
            run("evaluate eight-classes.csv --target class --methods ridge --folds 3")
                .succeeds()
                .err())
        .contains("--task classification");
    Path ages =
        Files.write(
            folder.resolve("ages"),
            Stream.concat(
                    Stream.of("age,x"),
                    IntStream.range(0, 60).mapToObj(row -> (20 + row % 12) + "," + Math.sin(row)))
                .toList());
    assertThat(run("evaluate --target age --methods ridge --folds 3", ages).succeeds().err())
        .doesNotContain("--task");
  }

  /** Throws what its setting names. */
  public static final class Throwing implements Method {
    @Override
    public String name() {
      return "throwing";
    }

    @Override
    public List<String> settings() {
      return List.of("what");
    }

    @Override
    public boolean isSavable() {
      return true;
    }

    @Override
    public Search search(SearchSpace space) {
      return fold -> {
        if (space.texts("what", "bug").contains("memory")) {
          throw new OutOfMemoryError("Java heap space");
        }
        throw new IllegalStateException("a bug");
      };
    }
  }

  @Test
  void aMethodThatThrowsLeavesTheOthersTheirResults() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(Method.class.getName()),
        Throwing.class.getName());
    CommandRun run =
        run(
            "evaluate with-id.csv --target y --methods throwing:what=memory,krr --against throwing --folds 3 --json --plugins",
            folder);
    assertThat(run.status()).isEqualTo(3);
    JsonObject json = JsonParser.object().from(run.out());
    assertThat(json.getObject("methods")).containsOnlyKeys("krr");
    assertThat(json.getObject("failed").getString("throwing")).contains("a bug", "Throwing");
    assertThat(json.getObject("failed").getString("throwing:what=memory"))
        .contains("out of memory");
    assertThat(
            run(
                    "train with-id.csv --target y --method throwing,ridge --model MODEL --plugins",
                    folder)
                .status())
        .isEqualTo(3);
    assertThat(Predictor.load(folder.resolve("model")).target()).isEqualTo("y");
  }

  @Test
  void aCandidateThatIsTooLargeForTheHeapIsSkippedAlone() throws Exception {
    Path table = folder.resolve("table.txt");
    run("generate --rows 2000 --features 60 --out", table).succeeds();
    Process small =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "evaluate",
                table.toString(),
                "--target",
                "target",
                "--methods",
                "diffusion:scales=7|6,operator=inverted",
                "--layers",
                "2,4",
                "--folds",
                "2",
                "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    JsonObject json = JsonParser.object().from(small.getInputStream());
    assertThat(small.waitFor()).isZero();
    assertThat(json.getObject("methods").toString())
        .contains("layers=2")
        .doesNotContain("layers=4");
    assertThat(json.getArray("notes").toString()).contains("skipped a candidate");
  }
}
