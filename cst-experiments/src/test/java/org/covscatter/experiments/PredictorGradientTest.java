package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A trained model's gradient, against finite differences. */
class PredictorGradientTest {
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
}
