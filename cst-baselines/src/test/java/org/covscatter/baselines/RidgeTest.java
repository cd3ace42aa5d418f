package org.covscatter.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.GaussianKernel;
import org.covscatter.baselines.internal.LinearKernel;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RidgeTest {
  private static Matrix normal(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(rows, columns, row -> Vectors.normal(columns, random));
  }

  @ParameterizedTest
  @CsvSource({"30, 4", "6, 20", "7, 7", "2, 1"})
  void theLossHasNoSlopeAtTheSolution(int rows, int columns) {
    Matrix train = normal(rows, columns, 1);
    double[] targets = Matrices.map(normal(rows, 1, 2), y -> y + 40).column(0);
    FittedReadout readout = Ridge.of(3).fit(train, targets);
    double[] residuals = Vectors.plus(readout.predict(train).column(0), -1, targets);
    assertThat(Vectors.mean(residuals)).isCloseTo(0, within(1e-12));
    for (int column = 0; column < columns; column++) {
      assertThat(
              Vectors.dot(train.column(column), residuals) + 3 * readout.weights().get(0, column))
          .isCloseTo(0, within(1e-11));
    }
  }

  /** At the optimum each row's residual is α times its weight, and the weights sum to 0. */
  @Test
  void aKernelsWeightsAreItsResidualsOverAlpha() {
    Matrix train = normal(12, 3, 1);
    double[] targets = normal(12, 1, 2).column(0);
    double[] distances =
        Vectors.of(
            144, pair -> Math.pow(Vectors.distance(train.row(pair / 12), train.row(pair % 12)), 2));
    double squaredLength = 2 * Vectors.mean(distances);
    double trace =
        12
            * (1
                - Vectors.mean(
                    Vectors.of(144, pair -> Math.exp(-distances[pair] / squaredLength))));
    FittedReadout readout = KernelRidge.rbf(2, 0.01).fit(train, targets);
    assertThat(readout.squaredLength()).isCloseTo(squaredLength, within(1e-12));
    assertThat(Vectors.mean(readout.weights().row(0))).isCloseTo(0, within(1e-12));
    assertThat(Vectors.plus(targets, -1, readout.predict(train).column(0)))
        .containsExactly(Vectors.times(0.01 * trace, readout.weights().row(0)), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "40, 1", "60, 1", "3, 4", "60, 4", "3, 20", "60, 20"})
  void leavingOutAGroupEqualsFittingWithoutIt(int columns, int groupSize) {
    Matrix train = normal(40, columns, 1);
    Matrix others = normal(4, columns, 2);
    Matrix targets = normal(40, 2, 3);
    int count = 40 / groupSize;
    List<int[]> groups =
        IntStream.range(0, count)
            .mapToObj(group -> IntStream.range(0, 40).filter(row -> row % count == group).toArray())
            .toList();
    for (double alpha : new double[] {0.001, 1, 200}) {
      Matrix heldOut =
          LinearKernel.path(train, others, 1).heldOut(targets, groups, new double[] {alpha}).get(0);
      assertClose(
          heldOut.selectRows(40, 41, 42, 43),
          Ridge.of(alpha).fit(train, targets, 1).predict(others),
          1e-9);
      for (int[] group : groups) {
        int[] rest = IntStream.range(0, 40).filter(row -> row % count != group[0]).toArray();
        FittedReadout without =
            Ridge.of(alpha).fit(train.selectRows(rest), targets.selectRows(rest), 1);
        assertClose(heldOut.selectRows(group), without.predict(train.selectRows(group)), 1e-8);
      }
    }
  }

  @Test
  void aKernelsPathAgreesWithItsFit() {
    Matrix train = normal(25, 3, 1);
    Matrix others = normal(2, 3, 2);
    Matrix targets = normal(25, 3, 3);
    RidgePath path = new GaussianKernel(train, others, 1).path(0.5);
    Matrix heldOut = path.heldOut(targets, List.of(), new double[] {1e-3 * path.trace()}).get(0);
    assertClose(
        heldOut.selectRows(25, 26),
        KernelRidge.rbf(0.5, 1e-3).fit(train, targets, 1).predict(others),
        1e-10);
  }

  @Test
  void otherRowsThatFillSeveralBlocksArePredictedAlike() {
    Matrix train = normal(5, 33_000, 1);
    Matrix others = normal(70, 33_000, 2);
    Matrix targets = normal(5, 1, 3);
    Matrix heldOut =
        LinearKernel.path(train, others, 1).heldOut(targets, List.of(), new double[] {1}).get(0);
    assertClose(
        heldOut.selectRows(IntStream.range(5, 75).toArray()),
        Ridge.of(1).fit(train, targets, 1).predict(others),
        1e-12);
  }

  @Test
  void constantFeaturesPredictTheMean() {
    assertThat(
            Ridge.of(1)
                .fit(Matrix.builder(4, 2).build(), new double[] {1, 2, 3, 6})
                .predict(normal(1, 2, 0))
                .row(0))
        .containsExactly(3);
  }

  @Test
  void badInputIsNamed() {
    Matrix rows = normal(2, 2, 0);
    assertThatThrownBy(() -> Ridge.of(0)).hasMessageContaining("alpha must be above 0");
    assertThatThrownBy(() -> Ridge.of(1).fit(rows, new double[3]))
        .hasMessage("got 3 targets for 2 rows");
    assertThatThrownBy(() -> KernelRidge.linear(1).fit(rows, new double[] {1, Double.NaN}))
        .hasMessageContaining("missing");
    assertThatThrownBy(() -> KernelRidge.rbf(1, 1).fit(normal(6001, 1, 0), new double[6001]))
        .hasMessageContaining("6,000");
  }

  private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
    for (int row = 0; row < expected.rows(); row++) {
      assertThat(actual.row(row)).containsExactly(expected.row(row), within(tolerance));
    }
  }
}
