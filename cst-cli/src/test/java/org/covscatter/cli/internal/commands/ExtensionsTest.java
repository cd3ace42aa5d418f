package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands of admitted paths, updates and certified predictions. */
class ExtensionsTest {
  private static final Matrix ROWS = rows(60, 5, 0);

  @TempDir Path folder;

  private static Matrix rows(int count, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(
        count,
        columns,
        row -> Vectors.minus(Vectors.normal(columns, random), random.nextGaussian()));
  }

  private Path table(String name, Matrix rows, IntFunction<String> target) throws IOException {
    List<String> lines = new ArrayList<>(List.of("a,b,c,d,e,y"));
    for (int row = 0; row < rows.rows(); row++) {
      lines.add(
          Arrays.toString(rows.row(row)).replaceAll("[\\[\\] ]", "") + "," + target.apply(row));
    }
    return Files.write(folder.resolve(name), lines);
  }

  @Test
  void aStudyGivesATreeThatEndsEarlyTheErrorsOfItsShallowestTwin() throws Exception {
    Path data = table("d.csv", rows(100, 5, 1), row -> "" + row % 7);
    Function<String, Object> errors =
        layers -> {
          String method = "diffusion:pruning=descending,scales=2,layers=" + layers;
          return CommandRun.of(
                  "evaluate", data, "--target", "y", "--splits", 2, "--methods", method, "--json")
              .succeeds()
              .out()
              .replaceAll("(?s).*\"test\"\\s*:\\s*(\\[[^]]*]).*", "$1");
        };
    assertThat(errors.apply("3|4|5")).isEqualTo(errors.apply("3")).asString().startsWith("[");
  }

  @Test
  void anUpdateByCommandEqualsAFitOnAllRowsAndMayReplaceItsModel() throws Exception {
    Path first = table("first.csv", ROWS, row -> "0");
    Path second = table("second.csv", Matrices.map(rows(9, 5, 2), value -> value + 1), row -> "0");
    Path model = folder.resolve("m.cst");
    Path whole = folder.resolve("whole.cst");
    CommandRun.of("fit", first, "--exclude", "y", "--aggregation", "lowpass", "--model", model)
        .succeeds();
    CommandRun.of("fit", second, "--update", model, "--model", model).succeeds();
    List<String> lines = new ArrayList<>(Files.readAllLines(first));
    lines.addAll(Files.readAllLines(second).subList(1, 10));
    CommandRun.of(
            "fit",
            Files.write(folder.resolve("all.csv"), lines),
            "--exclude",
            "y",
            "--aggregation",
            "lowpass",
            "--model",
            whole)
        .succeeds();
    assertThat(FittedCst.load(model).transform(ROWS).row(0))
        .containsExactly(FittedCst.load(whole).transform(ROWS).row(0), within(1e-9));
    CommandRun.of("fit", second, "--update", model, "--forgetting", 0.5, "--model", model)
        .succeeds();
    assertThat(CommandRun.of("inspect", model).succeeds().out())
        .contains("78 rows, which after forgetting count as 43.5");

    CommandRun.of("fit", second, "--update", model, "--scales", 5, "--model", whole)
        .isRefused("keeps the model's settings");
    CommandRun.of("fit", second, "--update", model, "--forgetting", 1.5, "--model", whole)
        .isRefused("from 0 to 1");
    CommandRun.of("fit", second, "--forgetting", 0.5, "--model", whole).isRefused("--update");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"diffusion:scales=3,layers=3,aggregation=lowpass", "krr:kernel=rbf", "ensemble"})
  void noStepAlongTheGradientChangesAClassInsideItsRadius(String method) throws Exception {
    Path data =
        table(
            "d.csv",
            ROWS,
            row -> ROWS.get(row, 0) > 0.5 ? "high" : ROWS.get(row, 1) > 0 ? "middle" : "low");
    Path model = folder.resolve("m.cst");
    CommandRun.of("train", data, "--target", "y", "--method", method, "--model", model).succeeds();
    List<String> lines =
        CommandRun.of("predict", data, "--model", model, "--certify")
            .succeeds()
            .out()
            .lines()
            .toList();
    assertThat(lines.get(0)).endsWith("score_middle,radius");
    Predictor predictor = Predictor.load(model);
    double[] deviations = predictor.members().get(0).transform().columnDeviations();
    List<String> classes = predictor.classify(ROWS);
    for (String rival : predictor.classes()) {
      Matrix own = predictor.gradient(ROWS);
      Matrix theirs = predictor.gradient(ROWS, rival);
      for (int row = 0; row < ROWS.rows(); row++) {
        String[] cells = lines.get(row + 1).split(",", -1);
        double radius = Double.parseDouble(cells[cells.length - 1]);
        assertThat(cells[cells.length - 5]).isEqualTo(classes.get(row));
        assertThat(radius).isPositive();
        if (!rival.equals(classes.get(row))) {
          double[] toward =
              Vectors.unit(
                  Vectors.products(deviations, Vectors.plus(theirs.row(row), -1, own.row(row))));
          double[] moved =
              Vectors.plus(ROWS.row(row), 0.999 * radius, Vectors.products(deviations, toward));
          assertThat(predictor.classify(Matrix.of(new double[][] {moved})))
              .containsExactly(classes.get(row));
        }
      }
    }
    CommandRun.of("fit", data, "--update", model, "--model", folder.resolve("u.cst"))
        .isRefused("is a trained model");
  }

  @Test
  void inspectGivesRidgesExactSlopeAndPredictSendsThereForIt() throws Exception {
    Path data = table("d.csv", ROWS, row -> "" + (20 + 3 * ROWS.get(row, 0)));
    Path model = folder.resolve("m.cst");
    CommandRun.of("train", data, "--target", "y", "--method", "ridge", "--model", model).succeeds();
    assertThat(CommandRun.of("inspect", model, "--json").json().getDouble("predictionBound"))
        .isCloseTo(Vectors.norm(Predictor.load(model).members().get(0).weights()), within(1e-12));
    assertThat(CommandRun.of("inspect", model).out())
        .contains("the predicted 'y' moves by at most");
    CommandRun.of("predict", data, "--model", model, "--certify").isRefused("is for a classifier");
  }
}
