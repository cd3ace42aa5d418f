package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.PredictionBound;
import org.covscatter.Predictor;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits, refusals and commands of admitted paths, updates and certified predictions. */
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

  private static WaveletFamily admitting(Predicate<TreePath> rule) {
    return new WaveletFamily() {
      @Override
      public String name() {
        return "ruled";
      }

      @Override
      public FilterBank design(int scales, double[] eigenvalues) {
        return new FilterBank() {
          @Override
          public double response(int scale, double lambda) {
            return Math.cos(scale + lambda);
          }

          @Override
          public boolean admits(TreePath path) {
            return rule.test(path);
          }
        };
      }
    };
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
  void nodesThatAreNotAdmittedCountAgainstNoLimitAndNeedNoRows() {
    Cst.Builder deep = Cst.builder().scales(32).layers(64).onWarning(warning -> {});
    Cst chain =
        deep.wavelets(
                admitting(
                    path ->
                        path.layer() == 1 || path.scales().stream().allMatch(scale -> scale == 0)))
            .build();
    assertThat(chain.fitCovariance(Matrix.of(Matrices.identity(3))).paths()).hasSize(1 + 32 + 62);
    assertThat(chain.fit(ROWS).energies()).hasSize(1 + 32 + 62);
    assertThatThrownBy(
            () -> deep.wavelets(admitting(path -> !path.equals(TreePath.of(0)))).build().fit(ROWS))
        .hasMessageContaining("at layer 4 the pruned tree reaches");
  }

  @Test
  void theFirstLayersEnergiesAreThoseOfTheAdmittedScales() {
    FittedCst fitted =
        Cst.builder().wavelets(admitting(path -> path.scales().get(0) % 2 == 1)).build().fit(ROWS);
    double[] squares =
        Matrices.squaredNorms(fitted.transform(ROWS).selectColumns(10, 11, 12, 13, 14));
    assertThat(fitted.energies()).containsOnlyKeys(TreePath.ROOT, TreePath.of(1), TreePath.of(3));
    assertThat(fitted.energies().get(TreePath.of(3)))
        .isCloseTo(Vectors.mean(squares), within(1e-12));
  }

  @Test
  void descendingKeepsEachSetOfScalesOnceAndReadsNoRowForIt() {
    Cst cst =
        Cst.builder()
            .wavelets("diffusion")
            .scales(12)
            .layers(20)
            .pruning("descending")
            .measureEnergies(false)
            .build();
    assertThat(cst.fitCovariance(Matrix.of(Matrices.identity(3))).paths()).hasSize(1 << 12);
    Iterator<Matrix> once = List.of(ROWS).iterator();
    assertThat(cst.fit((Iterable<Matrix>) () -> once).paths()).hasSize(1 << 12);
  }

  @Test
  void aPolicyThatOnlySaysItIgnoresNormsIsRefusedAndFailsItsClaim() {
    PruningPolicy liar =
        new PruningPolicy() {
          @Override
          public String name() {
            return "liar";
          }

          @Override
          public List<Branch> select(List<Branch> layer) {
            return Plugins.resolve(PruningPolicy.class, "energy").select(layer);
          }

          @Override
          public boolean ignoresNorms() {
            return true;
          }
        };
    assertThatThrownBy(() -> Cst.builder().pruning(liar).build().fit(ROWS))
        .hasMessageContaining("liar declares ignoresNorms(), but");
    assertThat(
            Verifier.installed()
                .with(List.of(liar))
                .run(Plugins.resolve(Claim.class, "ignores-norms"), admitting(path -> true))
                .failure())
        .isPresent();
  }

  @Test
  void aFirstLayerThatIsNoFrameFails() {
    // The second kernel alone is 0 at π/2 − 1.
    Claim frame = Plugins.resolve(Claim.class, "frame");
    assertThat(
            Verifier.installed()
                .run(frame, admitting(path -> path.layer() > 1 || path.scales().get(0) == 1))
                .failure()
                .orElseThrow())
        .contains("all filters lose at lambda = 0.5707");
    assertThat(
            Verifier.installed()
                .run(frame, admitting(path -> path.layer() > 1 || path.scales().get(0) < 2))
                .failure())
        .isEmpty();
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

  @Test
  void aColumnThatWasConstantMayStayOrStartToVaryInAnyUnit() {
    for (double unit : new double[] {0, 1e-9}) {
      Matrix old =
          Matrices.of(30, 4, row -> new double[] {0, ROWS.get(row, 0), 7, ROWS.get(row, 1)});
      Matrix added =
          Matrices.of(
              5,
              4,
              row -> new double[] {unit * ROWS.get(row, 2), ROWS.get(row, 3), 7, ROWS.get(row, 4)});
      Cst cst = Cst.builder().wavelets("diffusion").build();
      assertThat(cst.fit(old).update(added).transform(added).row(0))
          .containsExactly(cst.fit(List.of(old, added)).transform(added).row(0), within(1e-9));
    }
  }

  @Test
  void aModelThatLacksItsRowsMomentsIsRefusedByName() {
    Matrix graph = Matrices.of(5, 5, row -> Vectors.of(5, column -> row == column ? 0 : 1));
    Map.of(
            "the estimator ledoit-wolf", Cst.builder().estimator("ledoit-wolf").build().fit(ROWS),
            "a given graph", Cst.builder().graph(graph).build().fit(ROWS),
            "a given covariance",
                Cst.builder().build().fitCovariance(Matrix.of(Matrices.identity(5))),
            "withCovarianceOf", Cst.builder().build().fit(ROWS).withCovarianceOf(rows(20, 5, 3)))
        .forEach(
            (cause, model) ->
                assertThatThrownBy(() -> model.update(ROWS))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(cause));
    assertThatThrownBy(() -> Cst.builder().build().fit(ROWS).update(ROWS.selectRows()))
        .hasMessageContaining("at least 1 row");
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

  @Test
  void anAverageUnderTheLogLinkHasItsSteepestMembersBoundAndAMixedOneNone() {
    FittedCst cst = Cst.builder().layers(1).build().fit(ROWS);
    BiFunction<Double, Predictor.Link, Predictor.Member> member =
        (slope, link) ->
            new Predictor.Member(cst, Vectors.times(slope, Vectors.basis(5, 0)), 0, link);
    PredictionBound logs =
        Predictor.of(
                "y",
                List.of(
                    member.apply(3.0, Predictor.Link.LOG), member.apply(1.0, Predictor.Link.LOG)))
            .bound();
    // Far out, ln((e³ˣ + eˣ)/2) has the slope 3.
    assertThat(logs.value()).hasValue(3);
    assertThat(logs.isOnLogarithm()).isTrue();
    assertThat(
            Predictor.of(
                    "y",
                    List.of(
                        member.apply(3.0, Predictor.Link.LOG),
                        member.apply(1.0, Predictor.Link.IDENTITY)))
                .bound()
                .missingPremise())
        .hasValueSatisfying(text -> assertThat(text).contains("exponential"));
  }

  @ParameterizedTest
  @CsvSource({
    "true, 'is declared non-expansive, but is not'",
    "false, is not declared non-expansive"
  })
  void aNonlinearityThatExpandsGetsNoBoundWhateverItDeclares(boolean declared, String premise) {
    Nonlinearity doubling =
        new Nonlinearity() {
          @Override
          public String name() {
            return "doubling";
          }

          @Override
          public void apply(double[] values, int from, int to) {
            Vectors.scale(values, from, to, 2);
          }

          @Override
          public boolean isNonExpansive() {
            return declared;
          }
        };
    FittedCst cst = Cst.builder().nonlinearity(doubling).build().fit(ROWS);
    PredictionBound bound =
        Predictor.of(
                "y", List.of(new Predictor.Member(cst, new double[25], 0, Predictor.Link.IDENTITY)))
            .bound();
    assertThat(bound.value()).isEmpty();
    assertThat(bound.missingPremise()).contains("the nonlinearity doubling " + premise);
  }
}
