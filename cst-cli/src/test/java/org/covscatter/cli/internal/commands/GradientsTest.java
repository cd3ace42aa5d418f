package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.Study;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Verdict;
import org.covscatter.theory.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradientsTest {
  private static final double STEP = 1e-4;

  @TempDir Path folder;

  private static Matrix rows(int count, int columns) {
    Random random = new Random(1);
    return Matrices.of(
        count,
        columns,
        row -> {
          double level = random.nextGaussian();
          return Vectors.of(
              columns, column -> 50 + (1 + column % 5) * (level + random.nextGaussian()));
        });
  }

  private static void assertMatchesDifferences(
      Matrix rows, Matrix gradient, UnaryOperator<Matrix> function) {
    for (int column = 0; column < Math.min(6, rows.columns()); column++) {
      double[] step = Vectors.times(STEP, Vectors.basis(rows.columns(), column));
      double[] above = function.apply(Matrices.minus(rows, Vectors.times(-1, step))).column(0);
      double[] below = function.apply(Matrices.minus(rows, step)).column(0);
      assertThat(gradient.column(column))
          .containsExactly(Vectors.times(0.5 / STEP, Vectors.plus(above, -1, below)), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "abs, identity, none, 5",
    "relu, moments, energy:tau=0.4, 5",
    "tanh, quantiles, none, 5",
    "abs, norm, none, 5",
    "abs, groups:columns=c[01]/c[1-4], none, 5",
    "tanh, mean, none, 1100"
  })
  void theFeaturesGradientIsInTheInputsUnits(
      String nonlinearity, String aggregation, String pruning, int columns) {
    Matrix rows = rows(columns > 100 ? 6 : 300, columns);
    FittedCst cst =
        Cst.builder()
            .operator("log")
            .layers(3)
            .nonlinearity(nonlinearity)
            .aggregation(aggregation)
            .pruning(pruning)
            .build()
            .fit(rows);
    Random random = new Random(2);
    int features = cst.featureNames().size();
    Matrix weights = Matrices.of(rows.rows(), features, row -> Vectors.normal(features, random));
    Matrix gradient = cst.gradient(rows, weights);
    // The first and the last row are in different slices.
    int[] ends = {0, rows.rows() - 1};
    assertMatchesDifferences(
        rows.selectRows(ends),
        gradient.selectRows(ends),
        moved -> {
          Matrix values = cst.transform(moved);
          return Matrices.column(
              Vectors.of(2, row -> Vectors.dot(values.row(row), weights.row(ends[row]))));
        });
  }

  @ParameterizedTest
  @CsvSource({
    "auto, false",
    "'hann:link=log,readout=kernel,kernel=rbf,compression=1.5,power=-0.25,scales=4,layers=2', false",
    "ensemble, false",
    "ensemble, true"
  })
  void aPredictorsGradientMatchesItsDifferences(String method, boolean classes) {
    Matrix rows = rows(60, 4);
    double[] targets =
        Vectors.of(60, row -> 1 + Math.abs(rows.get(row, 0) + rows.get(row, 1) - 100));
    Study.Builder study = Study.builder().methods(method);
    Predictor predictor =
        (classes
                ? study.classes(
                    rows,
                    Arrays.stream(targets).mapToObj(y -> y < 2 ? "a" : y < 4 ? "b" : "c").toList())
                : study.data(rows, targets))
            .build()
            .train("y")
            .predictor();
    Matrix some = rows.selectRows(0, 1, 2, 3);
    assertMatchesDifferences(
        some,
        predictor.gradient(some),
        moved -> {
          Matrix scores = predictor.scores(moved);
          return Matrices.column(
              Vectors.of(4, row -> scores.get(row, Matrices.largestIn(scores, row))));
        });
    if (classes) {
      assertMatchesDifferences(
          some, predictor.gradient(some, "b"), moved -> predictor.scores(moved).selectColumns(1));
    }
  }

  private record Square(Optional<DoubleUnaryOperator> derivative) implements Nonlinearity {
    @Override
    public String name() {
      return "square";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      IntStream.range(from, to).forEach(i -> values[i] *= values[i]);
    }
  }

  @Test
  void aMissingOrFalseDerivativeIsRefusedByName() {
    Matrix rows = rows(9, 2);
    Function<Square, Matrix> gradient =
        square ->
            Cst.builder()
                .nonlinearity(square)
                .build()
                .fit(rows)
                .gradient(rows, Matrix.builder(9, 10).build());
    assertThatThrownBy(() -> gradient.apply(new Square(Optional.empty())))
        .hasMessageContaining("square declares no derivative()");
    Square wrong = new Square(Optional.of(value -> 2.01 * value));
    assertThatThrownBy(() -> gradient.apply(wrong))
        .hasMessageContaining("square declares derivative(), but");
    assertThat(
            Verifier.installed()
                .with(List.of(wrong))
                .run(
                    Plugins.resolve(Claim.class, "gradient"),
                    Plugins.resolve(WaveletFamily.class, "hann"))
                .status())
        .isEqualTo(Verdict.Status.FAILS);
  }

  @Test
  void synthesisIsRefusedWhereTheFiltersLoseADirection() {
    WaveletFamily holed =
        new WaveletFamily() {
          @Override
          public String name() {
            return "holed";
          }

          @Override
          public FilterBank design(int scales, double[] eigenvalues) {
            return (scale, lambda) -> lambda;
          }
        };
    FittedCst cst = Cst.builder().wavelets(holed).build().fit(rows(9, 2));
    assertThatThrownBy(() -> cst.synthesize(Matrix.builder(4, 2).build()))
        .hasMessageContaining("lower frame bound A is 0");
  }
}
