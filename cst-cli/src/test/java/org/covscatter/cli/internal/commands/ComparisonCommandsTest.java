package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.data.TextTable;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, folds, classes, plugins and the tables of a comparison, as a user reaches them. */
class ComparisonCommandsTest {
  @TempDir Path folder;
  private Path scans;

  /** Writes 90 scans of 30 subjects at 3 sites, in three classes that the columns tell apart. */
  @BeforeEach
  void writeScans() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("scan_id,subject,site,kind,code,a,b,c"));
    for (int row = 0; row < 90; row++) {
      int kind = row / 3 % 3;
      lines.add(
          Text.format(
              "=s%d,p%d,%d,%s,%d,%f,%f,%f",
              row,
              row / 3,
              row / 30,
              List.of("None", "=mild", "a_b & c").get(kind),
              kind,
              (kind == 1 ? 9 : 0) + random.nextGaussian(),
              (kind == 2 ? 9 : 0) + random.nextGaussian(),
              random.nextGaussian()));
    }
    scans = Files.write(folder.resolve("scans.csv"), lines);
  }

  private CommandRun run(String line, Object... more) {
    return CommandRun.of(
        Stream.of(
                Stream.of(line.split(" ")),
                Stream.of(more),
                Stream.of(scans, "--features", "a,b,c"))
            .flatMap(words -> words)
            .toArray());
  }

  @Test
  void aRepeatedSubjectIsPointedOutUntilItStaysTogether() {
    assertThat(run("evaluate --target kind --methods ridge").succeeds().err())
        .contains("'subject' looks like a repeated subject", "--group 'subject'", "--folds 10");
    for (String group : List.of("subject", "site")) {
      assertThat(
              run("evaluate --target kind --methods ridge --folds 3 --group", group)
                  .succeeds()
                  .err())
          .doesNotContain("repeated subject");
    }
  }

  @Test
  void eachSiteIsLeftOutAndEveryPredictionWritten() throws Exception {
    Path predictions = folder.resolve("p.csv");
    JsonObject json =
        run(
                "evaluate --target kind --methods mean,krr --group site --folds each --json --predictions",
                predictions)
            .json();
    assertThat(json.getObject("splits").getArray("groups")).containsExactly("0", "1", "2");
    JsonObject krr = json.getObject("methods").getObject("krr");
    assertThat(krr.getArray("confusion").toString())
        .isEqualTo("[[30, 0, 0], [0, 30, 0], [0, 0, 30]]");
    assertThat(krr.getArray("balancedAccuracy").getDouble(2)).isOne();
    assertThat(Files.readAllLines(predictions))
        .hasSize(1 + 3 * 90)
        .startsWith("scan_id,method,split,target,prediction,score_=mild,score_None,score_a_b & c")
        .anyMatch(line -> line.startsWith("'=s33,krr,1,a_b & c,a_b & c,"))
        .anyMatch(line -> line.startsWith("'=s3,krr,0,'=mild,'=mild,"));
  }

  @Test
  void aGroupOfNumbersIsNoFeatureAndMayBeInTheLabels() throws IOException {
    assertThat(
            CommandRun.of(
                    "evaluate",
                    scans,
                    "--target",
                    "code",
                    "--group",
                    "site",
                    "--folds",
                    3,
                    "--methods",
                    "ridge")
                .succeeds()
                .err())
        .contains("Using 3 columns", "'site' (the group)", "--task classification");
    Path labels =
        Files.write(
            folder.resolve("y.csv"),
            Stream.concat(
                    Stream.of("subject,y,family"),
                    IntStream.range(0, 30).mapToObj(p -> "p" + p + "," + p + ",f" + p / 2))
                .toList());
    assertThat(
            run("evaluate --target y --methods ridge --group family --labels", labels)
                .succeeds()
                .err())
        .contains("90 rows in 15 groups");
    assertThat(run("evaluate --target y --methods ridge --labels", labels).succeeds().err())
        .contains("90 rows in 30 groups");
  }

  @Test
  void aClassifierNamesTheClassAndThenScoresEach() {
    Path model = folder.resolve("m.cst");
    assertThat(
            run("train --target code --task classification --method krr:kernel=rbf --model", model)
                .succeeds()
                .err())
        .contains("patient data");
    assertThat(run("predict --model", model).succeeds().out())
        .startsWith("scan_id,prediction,score_0,score_1,score_2\n'=s0,0,")
        .contains("\n'=s89,2,");
    run("predict --model", model, "--out", folder.resolve("p.npy")).isRefused("words");
  }

  @Test
  void theSummaryIsWrittenInThreeFormats() throws Exception {
    String line = "evaluate --target code --methods ridge:alpha=1|10,mean --json --table";
    JsonObject mean =
        run(line, folder.resolve("t.csv")).json().getObject("methods").getObject("mean");
    TextTable table = TextTable.read(folder.resolve("t.csv"));
    List<String> row = table.rows().get(2);
    assertThat(Double.parseDouble(row.get(table.names().indexOf("mean"))))
        .isEqualTo(mean.getDouble("mean"));
    for (String key : List.of("p", "low", "high")) {
      assertThat(Double.parseDouble(row.get(table.names().indexOf(key))))
          .isEqualTo(mean.getObject("difference").getDouble(key));
    }
    run(line, folder.resolve("t.tex")).succeeds();
    assertThat(folder.resolve("t.tex"))
        .content(UTF_8)
        .contains("ridge:alpha=1\\textbar{}10 & ", "95\\% interval", "$\\pm$");
    run(line, folder.resolve("t.md")).succeeds();
    assertThat(folder.resolve("t.md")).content(UTF_8).contains("| ridge:alpha=1\\|10 | ");
  }

  @Test
  void theReportShowsPredictedAgainstTrueValues() {
    Path page = folder.resolve("r.html");
    run("evaluate --target code --methods ridge --report", page).succeeds();
    assertThat(page).content(UTF_8).contains("Test predictions of ridge");
    run("evaluate --target kind --methods ridge --report", page).succeeds();
    assertThat(page).content(UTF_8).contains("<td>a_b &amp; c</td>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stability", "pruning", "labels", "aggregation"})
  void experimentsTakeClassesAndGroups(String name) throws Exception {
    JsonObject json =
        run("experiment "
                + name
                + " --target kind --group subject --methods hann,mlp:epochs=5 --scales 4 --layers 2 --splits 2 --json")
            .json();
    assertThat(json.getObject("methods").getObject("hann").getObject("error").getArray("mean"))
        .hasSameSizeAs(json.getArray("points"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evaluate --target code --report x.csv|HTML",
        "evaluate --target code --table x.html|.tex",
        "evaluate --target code --predictions x.npy|CSV",
        "evaluate --target code --table x.csv --predictions x.csv|own file",
        "evaluate --target code --folds 5 --splits 5|give one",
        "evaluate --target code --folds 1|from 2",
        "evaluate --target code --folds all|'each'",
        "evaluate --target code --folds each|--group",
        "evaluate --target code --folds 4 --group site|there are 3",
        "evaluate --target code --group site|--folds each",
        "evaluate --target code --group absent|--group 'absent'",
        "evaluate --target kind --task regression|not a number",
        "evaluate --target c --task classification|90 values",
        "evaluate --target code --methods hann:width=2|readout=kernel",
        "experiment pruning --target code --methods hann:pruning=energy|unpruned",
        "experiment stability --target code --methods auto:pruning=energy|unpruned"
      })
  void isRefused(String line, String cause) {
    run(line).isRefused(cause);
  }

  /** Predicts the targets of the nearest train row. */
  public static final class NearestRow implements Readout {
    @Override
    public String name() {
      return "nearest";
    }

    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      return features ->
          Matrices.of(
              features.rows(),
              train.targets().columns(),
              row ->
                  train
                      .targets()
                      .row(
                          IntStream.range(0, train.size())
                              .boxed()
                              .min(
                                  Comparator.comparingDouble(
                                      other ->
                                          Vectors.distance(
                                              features.row(row), train.rows().row(other))))
                              .orElseThrow()));
    }
  }

  /** Takes a built-in's name, and returns one row whatever it is given. */
  public static final class OneRow implements Method {
    @Override
    public String name() {
      return "krr";
    }

    @Override
    public Search search(SearchSpace space) {
      return fold -> fold.validate(Map.of(), other -> rows -> Matrix.builder(1, 1).build());
    }
  }

  @Test
  void aUsersReadoutRunsAndAWrongMethodGetsANote() throws Exception {
    Path services = Files.createDirectories(folder.resolve("plugins/META-INF/services"));
    Files.writeString(services.resolve(Readout.class.getName()), NearestRow.class.getName());
    Files.writeString(services.resolve(Method.class.getName()), OneRow.class.getName());
    String options =
        " --target kind --methods hann,krr --readout nearest --scales 4 --layers 2 --plugins";
    JsonObject json = run("evaluate --json --folds 3" + options, folder.resolve("plugins")).json();
    assertThat(json.getObject("methods").getObject("hann").getDouble("mean")).isLessThan(0.05);
    assertThat(json.getObject("skipped").getString("krr")).contains("it predicted 1 x 1 values");
    run(
            "train" + options.replace(",krr", ""),
            folder.resolve("plugins"),
            "--model",
            folder.resolve("m.cst"))
        .isRefused("not saved");
  }

  @Test
  void aReportsNotesComeFirstAndNameOptions() throws Exception {
    Path data = folder.resolve("d.csv");
    Path page = folder.resolve("r.html");
    CommandRun.of("generate", "--rows", 100, "--features", 3, "--out", data).succeeds();
    CommandRun run =
        CommandRun.of(
            "evaluate",
            data,
            "--target",
            "target",
            "--methods",
            "ridge",
            "--json",
            "--report",
            page);
    assertThat(run.succeeds().out()).contains("as with --folds 10");
    assertThat(Files.readString(page).split("<table", 2)[0])
        .as("what stands above the results")
        .contains("only 10 train rows", "as with --folds 10");
  }

  /** Each site has one target value, so the mean of the other sites' rows gives its error. */
  @Test
  void sitesAreNamedInTheReportAndTheProtocolInTheCaption() throws Exception {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("scan_id,site,y,a,b,c"));
    for (int row = 0; row < 20; row++) {
      String site = row < 2 ? "<Oulu>,1" : row < 10 ? "Leiden,2" : "Bangor,4";
      lines.add(
          Text.format(
              "s%d,%s,%f,%f,%d", row, site, random.nextDouble(), random.nextDouble(), row * row));
    }
    Files.write(scans, lines);
    Path page = folder.resolve("r.html");
    Path table = folder.resolve("t.md");
    run(
            "evaluate --target y --methods mean --against mean --group site --folds each --report",
            page,
            "--table",
            table)
        .succeeds();
    assertThat(Files.readString(page).replaceAll("<[^>]*>", " ").replaceAll(" +", " "))
        .contains("&lt;Oulu&gt; 2 2.111", "Leiden 8 1.500", "Bangor 10 2.200");
    assertThat(table)
        .content(UTF_8)
        .contains("3 folds that each leave out one group, of 20 labeled rows", "2 to 10 rows");
  }

  @Test
  void theCaptionCountsOnlyTheRowsThatTheSplitsUse() throws IOException {
    Path splits =
        Files.writeString(
            folder.resolve("splits.csv"),
            "scan_id,s0\n=s0,train\n=s3,train\n=s6,train\n=s9,validation\n=s12,test\n");
    assertThat(
            run("evaluate --target code --methods mean --against mean --splits", splits)
                .succeeds()
                .out())
        .contains("1 given split, of 5 labeled rows");
  }

  @Test
  void inspectSaysThatItShowsOnlyATrainedModelsTransform() {
    Path model = folder.resolve("m.cst");
    run("train --target kind --method hann:scales=4,layers=2 --model", model).succeeds();
    assertThat(CommandRun.of("inspect", model).succeeds().err())
        .contains("predicts 'kind' from 1 model (hann)", "all else describes only its transform");
  }
}
