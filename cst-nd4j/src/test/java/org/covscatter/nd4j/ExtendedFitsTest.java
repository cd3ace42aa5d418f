package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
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
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits and refusals of admitted paths, updates and bounds on predictions. */
class ExtendedFitsTest {
  private static final Matrix ROWS = rows(60, 5, 0);

  private static Matrix rows(int count, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(
        count,
        columns,
        row -> Vectors.minus(Vectors.normal(columns, random), random.nextGaussian()));
  }

  private static WaveletFamily admitting(Predicate<TreePath> rule) {
    return Fixtures.family(
        "ruled",
        new FilterBank() {
          @Override
          public double response(int scale, double lambda) {
            return Math.cos(scale + lambda);
          }

          @Override
          public boolean admits(TreePath path) {
            return rule.test(path);
          }
        });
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
