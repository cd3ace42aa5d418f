package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradientsTest {
  private static final double STEP = 1e-4;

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

  @Test
  void synthesisIsRefusedWhereTheFiltersLoseADirection() {
    WaveletFamily holed = Fixtures.family("holed", (scale, lambda) -> lambda);
    FittedCst cst = Cst.builder().wavelets(holed).build().fit(rows(9, 2));
    assertThatThrownBy(() -> cst.synthesize(Matrix.builder(4, 2).build()))
        .hasMessageContaining("lower frame bound A is 0");
  }
}
