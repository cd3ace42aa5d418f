package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Nonlinearity;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuiteCommandTest {
  private static final Path FIELD = Path.of("src/test/resources/field").toAbsolutePath();

  @TempDir Path folder;

  private Path table(String... lines) throws IOException {
    return Files.write(folder.resolve("suite.csv"), List.of(lines));
  }

  @BeforeEach
  void writeData() throws IOException {
    Random random = new Random(0);
    for (String name : List.of("train.csv", "test.csv")) {
      Files.write(
          folder.resolve(name),
          Stream.concat(
                  Stream.of("id,site,kind,y,a,b,c"),
                  IntStream.range(0, 80)
                      .mapToObj(
                          row ->
                              Text.format(
                                  "%s%d,s%d,%s,%s,%s,%s,%s",
                                  name,
                                  row,
                                  row % 4,
                                  row % 3 == 0 ? "rare" : "usual",
                                  row % 3 + random.nextGaussian(),
                                  row % 3 + random.nextGaussian(),
                                  row == 5 ? -99 : random.nextGaussian(),
                                  random.nextGaussian())))
              .toList());
    }
  }

  @Test
  void thePublishedErrorsAloneGiveTheOraclesRanksAndTests() throws Exception {
    JsonObject result =
        CommandRun.of(
                "suite",
                CommandRun.realData("ucr"),
                "--published",
                CommandRun.realData("ucr-published-errors.csv"),
                "--json")
            .json();
    JsonObject oracle =
        JsonParser.object()
            .from(Files.readString(Path.of("src/test/resources/golden/ucr-published-ranks.json")));
    assertThat(result.get("ranks")).isEqualTo(oracle.get("ranks"));
    assertThat(result.get("pairs")).isEqualTo(oracle.get("pairs"));
    assertThat(result.getDouble("friedmanP"))
        .isCloseTo(oracle.getDouble("friedmanP"), withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "target=y exclude=site,kind splits=3 seed=4 metric=rmse",
        "target=kind features=a,b,c group=site folds=each class-weight=balanced metric=balanced-error",
        "target=kind exclude=site test=@test.csv na=-99 missing=mean metric=auc",
        "target=y features=a,b order=c gap=2 folds=3 no-standardize alpha=3 wavelets=monic"
      })
  void eachScoreIsThatOfEvaluateWithTheSameOptions(String options) throws Exception {
    List<Object> evaluate =
        new ArrayList<>(
            List.of(
                "evaluate",
                folder.resolve("train.csv"),
                "--methods",
                "ridge,hann:scales=4,layers=2",
                "--json"));
    StringBuilder header = new StringBuilder("name,data");
    StringBuilder row = new StringBuilder("set,train.csv");
    for (String option : options.split(" ", -1)) {
      String[] parts = option.split("=", -1);
      evaluate.add("--" + option.replace("@", folder + "/"));
      header.append(',').append(parts[0]);
      row.append(",\"").append(parts.length == 1 ? "true" : parts[1].replace("@", "")).append('"');
    }
    JsonObject expected = CommandRun.of(evaluate.toArray()).json().getObject("methods");
    JsonObject scores =
        CommandRun.of(
                "suite",
                table(header.toString(), row.toString()),
                "--methods",
                evaluate.get(3),
                "--json")
            .json()
            .getObject("scores");
    assertThat(scores)
        .hasSize(2)
        .allSatisfy(
            (method, bySet) ->
                assertThat(((JsonObject) bySet).getDouble("set"))
                    .isEqualTo(expected.getObject(method).getDouble("mean")));
  }

  @Test
  void everyOptionOfEvaluateIsAColumnOrIsForTheWholeRun() throws Exception {
    String refusal = CommandRun.of("suite", table("name,data,taget", "set,train.csv,y")).err();
    List<String> columns =
        List.of(refusal.strip().replaceFirst(".*there are ", "").split(", ", -1));
    assertThat(
            Commands.parser().getSubcommands().get("evaluate").getCommandSpec().options().stream()
                .map(option -> option.longestName().substring(2))
                .filter(name -> !columns.contains(name)))
        .containsExactlyInAnyOrder(
            "methods",
            "against",
            "plugins",
            "threads",
            "json",
            "report",
            "figures",
            "table",
            "model",
            "predictions",
            "help",
            "version");
  }

  @Test
  void aTsArchiveNeedsNoOptions() throws Exception {
    Path archive = CommandRun.realData("uea");
    double expected =
        CommandRun.of(
                "evaluate",
                archive + "/RacketSports/RacketSports_TRAIN.ts.gz",
                "--test",
                archive + "/RacketSports/RacketSports_TEST.ts.gz",
                "--methods",
                "ridge",
                "--json")
            .json()
            .getObject("methods")
            .getObject("ridge")
            .getDouble("mean");
    assertThat(
            CommandRun.of("suite", archive, "--only", "racket*", "--methods", "ridge", "--json")
                .json()
                .getObject("scores")
                .getObject("ridge"))
        .containsExactly(Map.entry("RacketSports", expected));
  }

  @Test
  void aRecompiledPluginRunsJustItsPairsAgain() throws Exception {
    Path classes = folder.resolve("classes");
    Files.write(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve(Nonlinearity.class.getName()),
        List.of("org.example.First", "org.example.Second"));
    Object[] command = {
      "suite",
      table("name,data,target,features,folds,scales,layers", "set,train.csv,y,\"a,b,c\",2,3,2"),
      "--methods",
      "ridge,hann:nonlinearity=first,hann:nonlinearity=second",
      "--plugins",
      classes,
      "--results",
      folder.resolve("results"),
      "--json"
    };
    compile(classes, 1);
    JsonObject before = CommandRun.of(command).json();
    compile(classes, 1);
    assertThat(CommandRun.of(command).json().getInt("reused")).isEqualTo(3);
    compile(classes, 2);
    JsonObject after = CommandRun.of(command).json();
    assertThat(after.getInt("reused")).isEqualTo(2);
    assertThat(after.getObject("plugins").getString("nonlinearity first"))
        .hasSize(64)
        .isNotEqualTo(before.getObject("plugins").get("nonlinearity first"));
    assertThat(
            CommandRun.of(
                    "evaluate",
                    folder.resolve("train.csv"),
                    "--target",
                    "y",
                    "--features",
                    "a,b,c",
                    "--methods",
                    "ridge",
                    "--plugins",
                    classes,
                    "--json")
                .json()
                .get("plugins"))
        .isEqualTo(after.get("plugins"));
  }

  /** Compiles two plugins, of which only the first uses a class that holds the factor. */
  private void compile(Path classes, int factor) throws IOException {
    String plugin =
        "package org.example; public class %s implements org.covscatter.spi.Nonlinearity { public String name() { return \"%s\"; } public void apply(double[] x, int from, int to) { for (int i = from; i < to; i++) x[i] = %s(x[i]); } }";
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    classes + "",
                    Files.writeString(
                            folder.resolve("First.java"),
                            Text.format(plugin, "First", "first", "Squash.of"))
                        + "",
                    Files.writeString(
                            folder.resolve("Second.java"),
                            Text.format(plugin, "Second", "second", "Math.abs"))
                        + "",
                    Files.writeString(
                            folder.resolve("Squash.java"),
                            "package org.example; class Squash { static double of(double x) { return Math.tanh(x / "
                                + factor
                                + "); } }")
                        + ""))
        .isZero();
  }

  @Test
  void badInputGetsOneLine() throws Exception {
    Path good = table("name,data,target,features", "set,train.csv,y,a");
    CommandRun.of("suite", good, "--shard", "0/2").isRefused("from 1");
    CommandRun.of("suite", good, "--shard", "2").isRefused("like 2/8");
    CommandRun.of("suite", good, "--only", "other").isRefused("'other' matches no data set");
    CommandRun.of("suite", good, "--methods", "rigde").isRefused("unknown method");
    CommandRun.of("suite", good, "--methods", "ridge", "--against", "HC3")
        .isRefused("the reference is none of 'ridge'");
    CommandRun.of("suite", good, "--results", good).isRefused("not a folder");
    CommandRun.of("suite", good, "--table", folder.resolve("train.csv")).isRefused("train.csv");
    CommandRun.of("suite", FIELD).isRefused("has no data set");
    CommandRun.of("suite", folder.resolve("train.csv")).isRefused("'name' and 'data'");
    CommandRun.of("suite", table("name,data,folds", "set,train.csv,many"))
        .isRefused("'set'", "'many'");
    CommandRun.of("suite", table("name,data", "set,train.csv", "set,test.csv")).isRefused("twice");
  }
}
