package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.MatrixEstimator;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults on the way through a study, as the command's user meets them. */
class StudyFaultsTest {
  private static final Path FIELD = Path.of("src/test/resources/field");

  @TempDir Path folder;

  /** An estimate with as much below 0 as a third of what is above. */
  public static final class Indefinite implements MatrixEstimator {
    @Override
    public String name() {
      return "indefinite";
    }

    @Override
    public Matrix estimate(Samples samples) {
      int size = samples.covariance().columns();
      return Matrices.of(
          size,
          size,
          row -> Vectors.times(row % 4 == 0 ? -1 : 1 + row / 100.0, Vectors.basis(size, row)));
    }
  }

  /** Refuses a second column of targets that isn't a class's. */
  public static final class OneTarget implements Readout {
    @Override
    public String name() {
      return "one-target";
    }

    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      assertThat(train.targets().columns()).isOne();
      return Fitted.of(Ridge.of(1).fit(train.rows(), train.targets(), threads));
    }
  }

  /** Ridge regression, judged by the fold. */
  public static final class Validated implements Method {
    @Override
    public String name() {
      return "validated";
    }

    @Override
    public boolean isSavable() {
      return true;
    }

    @Override
    public Search search(SearchSpace space) {
      Search ridge =
          Plugins.resolve(Method.class, "ridge").search(space.with("alpha", List.of("1")));
      return fold -> fold.validate(Map.of(), ridge.choose(fold).learner());
    }
  }

  private Path plugin(Class<?> kind, Class<?> plugin) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services")).resolve(kind.getName()),
        plugin.getName());
    return folder;
  }

  private CommandRun train(Path table, String target, Object... more) {
    return CommandRun.of(
        Stream.concat(
                Stream.of("train", table, "--target", target, "--model", folder.resolve("m.cst")),
                Stream.of(more))
            .toArray());
  }

  @Test
  void anEstimatorsWarningIsANoteOfTheStudyAndOfItsReport() throws IOException {
    Path page = folder.resolve("page.html");
    CommandRun run =
        CommandRun.of(
                "evaluate",
                FIELD.resolve("far-from-zero.csv"),
                "--target",
                "y",
                "--methods",
                "hann:estimator=indefinite,scales=4,layers=2",
                "--splits",
                2,
                "--report",
                page,
                "--plugins",
                plugin(CovarianceEstimator.class, Indefinite.class))
            .succeeds();
    assertThat(run.err()).containsOnlyOnce("far from a covariance");
    assertThat(Files.readString(page)).contains("far from a covariance");
  }

  @Test
  void aPluginsMethodIsSaidToRunFiveFolds() throws IOException {
    assertThat(
            train(
                    FIELD.resolve("far-from-zero.csv"),
                    "y",
                    "--method",
                    "validated",
                    "--plugins",
                    plugin(Method.class, Validated.class))
                .succeeds()
                .out())
        .startsWith("Chosen by 5-fold cross-validation");
  }

  @Test
  void aPluginsReadoutSeesOneLinkAtATime() throws IOException {
    assertThat(
            train(
                    FIELD.resolve("thickness-and-age.csv"),
                    "age",
                    "--method",
                    "auto:readout=one-target",
                    "--plugins",
                    plugin(Readout.class, OneTarget.class))
                .succeeds()
                .out())
        .doesNotContain("NaN");
  }

  @Test
  void aColumnFarFromZeroChangesNoKernel() throws Exception {
    List<String> lines = new ArrayList<>(Files.readAllLines(FIELD.resolve("far-from-zero.csv")));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("c");
    for (int line = 1; line < lines.size(); line++) {
      String[] cells = lines.get(line).split(",", -1);
      cells[column] =
          new BigDecimal(cells[column]).subtract(BigDecimal.valueOf(100_000)).toPlainString();
      lines.set(line, String.join(",", cells));
    }
    Object[] options = {"--method", "krr", "--no-standardize", "--json"};
    JsonObject near = train(Files.write(folder.resolve("near.csv"), lines), "y", options).json();
    JsonObject far = train(FIELD.resolve("far-from-zero.csv"), "y", options).json();
    assertThat(far.getObject("chosen")).isEqualTo(near.getObject("chosen"));
    assertThat(far.getDouble("error")).isCloseTo(near.getDouble("error"), within(1e-7));
  }
}
