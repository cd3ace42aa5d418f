package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParserException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.cli.internal.console.Streams;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandsTest {
  @TempDir Path folder;
  private Path data;

  @BeforeEach
  void generate() {
    data = folder.resolve("my data.csv");
    CommandRun.of("generate", "--rows", 300, "--features", 6, "--out", data).succeeds();
  }

  @Test
  void evaluateReportsEachMethodAsTypedWithWhatRepeatsIt() throws Exception {
    Path page = folder.resolve("page.html");
    CommandRun run =
        evaluate(
            "--methods ridge,hann:overlap=3|4,warp=false --scales 4 --layers 2 --alpha 10 --aggregation mean --json --report",
            page);
    JsonObject methods = run.json().getObject("methods");
    JsonObject hann = methods.getObject("hann:overlap=3|4,warp=false");
    assertThat(methods).hasSize(2);
    assertThat(hann).containsKeys("mean", "std", "difference");
    assertThat(hann.getArray("test")).hasSize(2);
    assertThat(hann.getArray("chosen").getObject(1))
        .containsEntry("alpha", 10.0)
        .containsEntry("aggregation", "mean");
    String checksum =
        HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(data)));
    assertThat(Files.readString(page)).contains(checksum, "my data.csv&#39; --target target");
    assertThat(run.err()).doesNotContain("\r");
  }

  @Test
  void aTerminalGetsAProgressBar() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams terminal =
        new Streams(
            new ByteArrayInputStream(new byte[0]),
            new ByteArrayOutputStream(),
            new PrintStream(err, true, UTF_8),
            true);
    assertThat(Commands.run(terminal, "experiment", "labels", "--methods", "ridge")).isZero();
    assertThat(err.toString(UTF_8)).contains("\r", "100%");
  }

  @Test
  void missingMeansComeFromTheFitRowsAlone() throws Exception {
    Path splits =
        Files.writeString(
            folder.resolve("splits.csv"),
            "id,s\na,train\nb,train\nc,train\nd,validation\ne,test\n");
    for (int testValue : new int[] {9, 9000}) {
      Files.writeString(data, "id,y,x\na,1,1\nb,2,NA\nc,3,3\nd,2,NA\ne,7," + testValue + "\n");
      JsonObject json =
          CommandRun.of(
                  "evaluate",
                  data,
                  "--target",
                  "y",
                  "--splits",
                  splits,
                  "--missing",
                  "mean",
                  "--methods",
                  "ridge",
                  "--json")
              .json();
      // Filled with the train rows' mean, row d is predicted as their mean target.
      assertThat(json.getObject("methods").getObject("ridge").getArray("validation").getDouble(0))
          .isCloseTo(0, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--methods lasso; unknown method 'lasso'",
        "--methods hann:lap=3; it takes: overlap, warp, scales",
        "--methods ridge:link=log; above 0",
        "--alpha 0; alpha must be above 0",
        "--scales 4,x; scales must be a number",
        "--scales 40; from 2 to 32",
        "--operator sideways; unknown covariance operator",
        "--splits 0; splits must be from 1",
        "--splits absent.csv; no such file",
        "--report absent/page.html; absent"
      })
  void badSettingsAreRefusedBeforeTheWork(String options, String cause) {
    evaluate(options).isRefused(cause);
  }

  @Test
  void badUsageIsRefusedAndNoInputIsOverwritten() {
    CommandRun.of("evaluate", data).isRefused("--target");
    CommandRun.of("experiment", "stabilty").isRefused("stability, pruning");
    CommandRun.of("experiment", "labels", "--target", "age").isRefused("no DATA");
    evaluate("--report", data).isRefused("overwrite");
    CommandRun.of("train", data, "--target", "target", "--model", data).isRefused("overwrite");
    Path model = folder.resolve("model.cst");
    CommandRun.of("train", data, "--target", "target", "--model", model, "--method", "mlp")
        .isRefused("can't be saved");
    CommandRun.of("fit", data, "--model", model).succeeds();
    CommandRun.of("predict", data, "--model", model).isRefused("readout");
  }

  @Test
  void aTrainedModelPredictsRowsWhoseTargetsItNeverSaw() throws IOException {
    List<String> lines = Files.readAllLines(data);
    List<String> hidden = new ArrayList<>(lines.subList(0, 101));
    lines.subList(101, 301).forEach(line -> hidden.add(line.replaceFirst(",[^,]*", ",")));
    Path model = folder.resolve("model.cst");
    CommandRun.of(
            "train",
            Files.write(folder.resolve("some.csv"), hidden),
            "--target",
            "target",
            "--model",
            model)
        .succeeds();
    List<String> predicted =
        CommandRun.of("predict", data, "--model", model).succeeds().out().lines().toList();
    assertThat(predicted).hasSize(301).startsWith("id,prediction");
    for (int line = 101; line <= 300; line++) {
      String[] truth = lines.get(line).split(",", -1);
      assertThat(predicted.get(line)).startsWith(truth[0] + ",");
      // The noise has a standard deviation of 0.1.
      assertThat(Double.parseDouble(predicted.get(line).split(",", -1)[1]))
          .isCloseTo(Double.parseDouble(truth[1]), within(0.45));
    }
  }

  @Test
  void autoHoldsUpOnTheFreeSurferTables() throws JsonParserException {
    JsonObject methods =
        CommandRun.of(
                "evaluate",
                CommandRun.realData("as-published/lh.aparc_table_thickness.tsv"),
                CommandRun.realData("as-published/rh.aparc_table_thickness.tsv"),
                "--labels",
                CommandRun.realData("as-published/phenotype.csv"),
                "--target",
                "AGE_AT_SCAN",
                "--methods",
                "mean,ridge,auto",
                "--splits",
                4,
                "--json")
            .json()
            .getObject("methods");
    assertThat(methods.getObject("ridge").getDouble("mean"))
        .isLessThan(methods.getObject("mean").getDouble("mean"));
    assertThat(methods.getObject("auto").getDouble("mean"))
        .isLessThan(1.01 * methods.getObject("ridge").getDouble("mean"));
  }

  private CommandRun evaluate(String options, Object... more) {
    return CommandRun.of(
        Stream.of(
                Stream.of("evaluate", data, "--target", "target", "--splits", 2),
                Stream.of(options.split(" ", -1)),
                Stream.of(more))
            .flatMap(part -> part)
            .toArray());
  }
}
