package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolingCommandsTest {
  @TempDir Path folder;

  /** Every kernel is 1, so it filters nothing. */
  public static final class Flat implements WaveletFamily {
    @Override
    public String name() {
      return "flat";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> 1;
    }
  }

  /** The first of five columns has another mean in each class, and the best rule isn't given. */
  public static final class Shifted implements PlantedTask {
    @Override
    public String name() {
      return "shifted";
    }

    @Override
    public PlantedRows sample(int rows, RandomGenerator random) {
      return new PlantedRows(
          Matrices.of(
              rows,
              5,
              row ->
                  Vectors.of(
                      5, column -> random.nextGaussian() + (column == 0 ? 8 * (row % 2) : 0))),
          IntStream.range(0, rows).mapToObj(row -> row % 2 == 0 ? "=low" : "high").toList(),
          List.of());
    }
  }

  private Path plugins() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(WaveletFamily.class.getName()), Flat.class.getName());
    Files.writeString(services.resolve(PlantedTask.class.getName()), Shifted.class.getName());
    return folder;
  }

  /** A word that starts with @ names a file in the folder. */
  private CommandRun run(String command) {
    return CommandRun.of(
        Stream.of(command.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  private void generate(String task, int rows) {
    run("generate --out @data.csv --planted " + task + " --rows " + rows).succeeds();
  }

  @Test
  void aBankOfIdenticalKernelsScoresAtChanceAndHasNoDrift() throws Exception {
    JsonObject json =
        run("profile --wavelets flat --tasks quiet --draws 4 --json --plugins " + plugins()).json();
    assertThat(
            json.getObject("tasks")
                .getObject("quiet")
                .getObject("methods")
                .getObject("flat")
                .getDouble("mean"))
        .isCloseTo(0.5, within(0.03));
    assertThat(json.getObject("families").getObject("flat").getDouble("drift"))
        .isCloseTo(0, within(1e-20));
  }

  @Test
  void aUsersTaskIsProfiledAndWritten() throws Exception {
    JsonObject task =
        run("profile --wavelets diffusion --tasks shifted --draws 2 --json --plugins " + plugins())
            .json()
            .getObject("tasks")
            .getObject("shifted");
    assertThat(task).containsEntry("bayes", null);
    assertThat(task.getObject("methods").getObject("krr").getDouble("mean")).isLessThan(0.01);
    assertThat(run("generate --planted shifted --rows 2 --plugins " + folder).succeeds().out())
        .startsWith("id,target,c0,")
        .contains("s1,'=low,");
  }

  @Test
  void autoNamesAUsersFamily() throws IOException {
    run("generate --rows 60 --features 5 --out @data.csv").succeeds();
    assertThat(
            run("train @data.csv --target target --model @m.cst --plugins " + plugins())
                .succeeds()
                .err())
        .contains("your own family 'flat'");
    assertThat(run("train @data.csv --target target --model @m.cst").succeeds().err())
        .doesNotContain("your own");
  }

  @Test
  void aPooledModelIsSavedAndItsGradientIsThatOfItsPredictions() throws IOException {
    generate("spike", 300);
    assertThat(
            run("train @data.csv --target target --method ensemble --model @m.cst")
                .succeeds()
                .err())
        .contains("it took pooled features");
    Predictor predictor = Predictor.load(folder.resolve("m.cst"));
    assertThat(predictor.members()).anyMatch(member -> member.readout().logScaling().isPresent());
    double[] row = Vectors.times(0.3, Vectors.normal(64, new Random(1)));
    double[] direction = Vectors.normal(64, new Random(2));
    Matrix ends =
        predictor.scores(
            Matrix.of(
                new double[][] {
                  Vectors.plus(row, 1e-7, direction), Vectors.plus(row, -1e-7, direction)
                }));
    assertThat(
            Vectors.dot(
                predictor
                    .gradient(Matrix.of(new double[][] {row}), predictor.classes().get(0))
                    .row(0),
                direction))
        .isCloseTo((ends.get(0, 0) - ends.get(1, 0)) / 2e-7, withinPercentage(0.01));
  }

  @Test
  void aGraphIsComparedWithTheCovarianceInOneRun() throws Exception {
    run("generate --rows 200 --features 3 --out @data.csv").succeeds();
    Files.write(
        folder.resolve("graph.csv"), List.of("node,f0,f1,f2", "f0,0,1,0", "f1,1,0,2", "f2,0,2,0"));
    String common =
        " @data.csv --target target --splits 2 --scales 4 --layers 2 --json --methods hann";
    JsonObject both =
        run("evaluate" + common + ",hann:estimator=sample --graph @graph.csv")
            .json()
            .getObject("methods");
    JsonObject plain = run("evaluate" + common).json().getObject("methods").getObject("hann");
    assertThat(both.getObject("hann:estimator=sample").get("test"))
        .isEqualTo(plain.get("test"))
        .isNotEqualTo(both.getObject("hann").get("test"));
    assertThat(
            run("experiment stability" + common + " --graph @graph.csv")
                .json()
                .getObject("methods")
                .getObject("hann")
                .getObject("embeddingMse")
                .getArray("mean"))
        .containsOnly(0.0);
    run("evaluate" + common + ":estimator=graph").isRefused("--graph");
    Files.write(folder.resolve("graph.csv"), List.of("node,f0,f1", "f0,0,1", "f1,1,0"));
    run("evaluate" + common + " --graph @graph.csv").isRefused("no node for the columns 'f2'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evaluate @data.csv --target target --methods hann:scales=4,layers=2 --splits 2|errors",
        "experiment labels @data.csv --target target --methods ridge --splits 2 --table @t.tex|labels-mae",
        "inspect @m.cst|tree",
        "explain @data.csv --model @m.cst|effects-of-the-columns",
        "verify --wavelets diffusion --claims signal-stability --tries 20|tightness-of-diffusion"
      })
  void everyReportsFiguresComeWithTheirNumbers(String command, String figure) throws IOException {
    run("generate --rows 200 --features 5 --out @data.csv").succeeds();
    run("train @data.csv --target target --method hann:scales=4,layers=2 --model @m.cst")
        .succeeds();
    run(command + " --figures @a/b").succeeds();
    assertThat(Files.readString(folder.resolve("a/b/" + figure + ".svg"))).startsWith("<svg");
    assertThat(Files.readAllLines(folder.resolve("a/b/" + figure + ".csv"))).hasSizeGreaterThan(2);
  }

  @Test
  void aFigureNeverReplacesAnInput() throws IOException {
    run("generate --rows 100 --features 3 --out @errors.csv").succeeds();
    String before = Files.readString(folder.resolve("errors.csv"));
    CommandRun run = run("evaluate @errors.csv --target target --methods ridge --figures @.");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("would overwrite the input");
    assertThat(run.out()).contains("test MAE");
    assertThat(folder.resolve("errors.csv")).hasContent(before);
    assertThat(folder.resolve("errors.svg")).exists();
  }
}
