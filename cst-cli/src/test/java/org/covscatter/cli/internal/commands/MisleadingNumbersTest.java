package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Ordinary tables on which a study could print a number that nobody should publish. */
class MisleadingNumbersTest {
  @TempDir Path folder;

  /** A word that starts with @ names a stored table, and one with % a file in the test's folder. */
  private CommandRun run(String command) {
    return CommandRun.of(
        Stream.of(command.split(" "))
            .map(
                word ->
                    word.startsWith("@")
                        ? "src/test/resources/field/studies/" + word.substring(1) + ".csv"
                        : word.startsWith("%") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  private static JsonObject method(CommandRun run, String name) throws Exception {
    return run.json().getObject("methods").getObject(name);
  }

  @Test
  void aClassThatAFoldLacksStillCounts() throws Exception {
    String command =
        "evaluate @loso-imbalanced --target diagnosis --group subject --folds each --methods mean";
    assertThat(run(command + " --table %t.csv").succeeds().out())
        .containsPattern("\nmean +0.150 ± 0.357 +0.500 ");
    assertThat(Files.readAllLines(folder.resolve("t.csv")).get(2)).contains(",0.5,,");
    JsonObject mean = method(run(command + " --json"), "mean");
    assertThat(mean.getObject("overall").getDouble("balancedAccuracy")).isEqualTo(0.5);
    assertThat(mean.getArray("balancedAccuracy")).hasSize(20).containsOnlyNulls();
    assertThat(run(command + " --metric balanced-error --report %r.html").succeeds().err())
        .contains("no interval or p", "20 of the 20 splits lack a class");
  }

  @Test
  void aClassThatIsNeverPredictedIsNotedAndTheAucTellsTheMethodsApart() throws Exception {
    String command = "evaluate @rare-class --target state --folds 5 --methods ridge --against mean";
    CommandRun plain = run(command + " --json");
    assertThat(plain.err())
        .contains("'fault' is never predicted by ridge", "--metric", "--class-weight");
    assertThat(method(plain, "ridge").getObject("difference"))
        .containsEntry("p", null)
        .containsEntry("low", null)
        .containsEntry("high", null);
    assertThat(run(command).out()).contains("identical to that of mean on every split");

    JsonObject byAuc =
        method(
                run(command + " --metric auc --json --figures %figures --predictions %p.csv"),
                "ridge")
            .getObject("difference");
    assertThat(byAuc.getDouble("p")).isLessThan(0.01);
    assertThat(byAuc.getInt("wins")).isEqualTo(5);
    assertThat(folder.resolve("figures/roc.svg")).exists();
    assertThat(Files.readAllLines(folder.resolve("p.csv")).get(0))
        .isEqualTo("id,method,split,target,prediction,score_fault,score_ok");
  }

  @Test
  void theNoteOnAMissedClassSuggestsNoMetricThatWasGiven() {
    assertThat(run("evaluate @rare-class --target state --methods ridge --metric auc").err())
        .contains("never predicted", "--class-weight")
        .doesNotContain("--metric");
  }

  @Test
  void trainingNamesTheMethodThatItKeeps() throws Exception {
    String command = "train @rare-class --target state --model %m.cst --json --method ";
    CommandRun both = run(command + "ridge,krr");
    String kept = both.json().getObject("chosen").has("kernel") ? "krr" : "ridge";
    assertThat(both.err()).contains("the method " + kept + " is kept");
    assertThat(run(command + "ridge").err()).doesNotContain("is kept");
  }

  @Test
  void aBoundUnderTheLogScalingComesWithAWarning() {
    for (String scaling : List.of("log", "none")) {
      run("train @rare-class --target state --model %m.cst --method ridge:scaling=" + scaling)
          .succeeds();
      assertThat(
              List.of(
                  run("predict @rare-class --model %m.cst --certify").succeeds().err(),
                  run("inspect %m.cst").succeeds().out()))
          .allMatch(text -> text.contains("too cautious") == scaling.equals("log"));
    }
  }

  @Test
  void classWeightsFindMostFaults() throws Exception {
    String command = "train @rare-class --target state --model %m.cst";
    assertThat(run(command).succeeds().err())
        .contains("'fault' is never predicted", "--metric", "--class-weight");
    assertThat(run(command + " --class-weight balanced").succeeds().err())
        .doesNotContain("never predicted");
    assertThat(
            method(run("evaluate @rare-class --model %m.cst --json"), "m.cst")
                .getArray("confusion")
                .getArray(0)
                .getInt(0))
        .isBetween(12, 16);
  }

  @Test
  void unrelatedRandomWalksAreNotPredictedForward() throws Exception {
    String command = "evaluate @random-walks --target load --folds 5 --methods mean,krr --json";
    assertThat(run(command).succeeds().err())
        .contains("neighbouring rows are much alike", "--order", "--group");
    CommandRun forward = run(command + " --order timestamp");
    assertThat(forward.err()).doesNotContain("neighbouring");
    assertThat(method(forward, "krr").getDouble("mean"))
        .isGreaterThan(method(forward, "mean").getDouble("mean"));
    assertThat(
            run("train @random-walks --target load --method krr --order sensor1 --model %m.cst")
                .succeeds())
        .satisfies(
            run ->
                assertThat(run.out() + run.err())
                    .contains("forward validation on 75 of the 300", "'sensor1' (the order)"));
  }

  @Test
  void aShiftedCohortIsNotedAndScoredAsItIsPredicted() throws Exception {
    run("train @site-a --target age --method ridge --model %m.cst").succeeds();
    assertThat(run("predict @site-a --model %m.cst").succeeds().err())
        .doesNotContain("shifted from");
    CommandRun predicted = run("predict @site-b-shifted --model %m.cst").succeeds();
    assertThat(predicted.err()).contains("the table as a whole is shifted", "'Brain-Stem' (-2.5)");

    double[][] ages = TransformCommandsTest.numbers(predicted.out(), 1);
    double[][] rows =
        TransformCommandsTest.numbers(
            Files.readString(Path.of("src/test/resources/field/studies/site-b-shifted.csv")), 1);
    CommandRun scored = run("evaluate @site-b-shifted --model %m.cst --json --report %r.html");
    assertThat(scored.json().getObject("methods")).containsOnlyKeys("m.cst");
    assertThat(method(scored, "m.cst").getDouble("mean"))
        .isCloseTo(
            IntStream.range(0, 60)
                .mapToDouble(row -> Math.abs(ages[row][0] - rows[row][6]))
                .average()
                .orElseThrow(),
            within(1e-9));
    run("evaluate @site-b-shifted --model %m.cst --folds 3")
        .isRefused("a saved model is scored as it is");
    assertThat(run("transform @site-a --model %m.cst").succeeds().err())
        .contains("only the features of its transform");
  }

  @Test
  void aCohortMayLackAClassOfTheModelButMayNotAddOne() throws Exception {
    run("train @rare-class --target state --method ridge --model %m.cst").succeeds();
    Files.write(
        folder.resolve("ok.csv"),
        List.of("id,f1,f2,f3,f4,state", "a,0,0,0,0,ok", "b,0.1,0,0,0,ok"));
    assertThat(
            method(run("evaluate %ok.csv --model %m.cst --json --report %r.html"), "m.cst")
                .getObject("overall"))
        .containsEntry("auc", null);
    run("evaluate %ok.csv --model %m.cst --metric auc --report %r.html").succeeds();
    Files.write(
        folder.resolve("new.csv"),
        List.of("id,f1,f2,f3,f4,state", "a,0,0,0,0,ok", "b,0.1,0,0,0,odd"));
    run("evaluate %new.csv --model %m.cst").isRefused("'odd'", "knows only the classes");
  }

  /** As the ID, each class would be a group, and every prediction wrong. */
  @Test
  void aTargetOfManyClassesIsNotTakenForTheId() throws Exception {
    Files.write(
        folder.resolve("many.csv"),
        Stream.concat(
                Stream.of("x,y,kind"),
                IntStream.range(0, 2000)
                    .mapToObj(row -> row % 500 + ".5,0." + row % 7 + ",c" + row % 500))
            .toList());
    assertThat(
            run("evaluate %many.csv --target kind --methods mean --against mean --splits 1")
                .succeeds()
                .err())
        .contains("no ID column");
  }

  @Test
  void aHeaderPastTheLimitIsRefusedBeforeAnyCellIsRead() throws Exception {
    String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (33000, 33000), }";
    ByteBuffer start = ByteBuffer.allocate(132).order(ByteOrder.LITTLE_ENDIAN);
    start
        .put((byte) 0x93)
        .put("NUMPY\1\0".getBytes(UTF_8))
        .putShort((short) 118)
        .put(String.format("%-117s\n", header).getBytes(UTF_8))
        .putFloat(Float.POSITIVE_INFINITY);
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("big.npy").toFile(), "rw")) {
      file.write(start.array());
      file.setLength(128 + 4L * 33_000 * 33_000);
    }
    run("fit %big.npy --model %m.cst").isRefused("33,000 rows and 33,000 columns", "32,000");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatCanNotBeWrittenCostsNoOtherResult() throws Exception {
    Files.createSymbolicLink(folder.resolve("full.csv"), Path.of("/dev/full"));
    CommandRun run =
        run(
            "evaluate @site-a --target age --methods ridge --predictions %full.csv --report %r.html");
    assertThat(run.status()).isNotZero();
    assertThat(run.out()).contains("test MAE");
    assertThat(folder.resolve("r.html")).exists();
  }
}
