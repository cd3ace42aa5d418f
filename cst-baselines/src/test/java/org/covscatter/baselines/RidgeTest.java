package org.covscatter.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.NestedRows;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowSource;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
  @CsvSource({"3, 1", "40, 1", "60, 1", "3, 4", "60, 4", "3, 20", "60, 20", "19, 20", "30, 2"})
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
      Matrix heldOut = heldOut(train, others, targets, groups, alpha);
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

  /** The groups have from 1 to 34 rows, and 595 in all, so they are left out in three batches. */
  @ParameterizedTest
  @ValueSource(ints = {20, 600})
  void eachGroupOfManyIsLeftOutAsInAFitWithoutIt(int columns) {
    Matrix train = normal(595, columns, 1);
    Matrix targets = normal(595, 2, 3);
    List<int[]> groups =
        IntStream.range(0, 34)
            .mapToObj(g -> IntStream.rangeClosed(g * (g + 1) / 2, g * (g + 3) / 2).toArray())
            .toList();
    Matrix heldOut = heldOut(train, normal(1, columns, 2), targets, groups, 3);
    for (int place : new int[] {0, 19, 22, 23, 31, 32, 33}) {
      int[] group = groups.get(place);
      int[] rest =
          IntStream.range(0, 595).filter(row -> row < group[0] || row > group[place]).toArray();
      FittedReadout without = Ridge.of(3).fit(train.selectRows(rest), targets.selectRows(rest), 1);
      assertClose(heldOut.selectRows(group), without.predict(train.selectRows(group)), 1e-8);
    }
  }

  @Test
  void aKernelsPathAgreesWithItsFit() {
    Matrix train = normal(25, 3, 1);
    Matrix others = normal(2, 3, 2);
    Matrix targets = normal(25, 3, 3);
    Gram products = Gram.of(train, others);
    Matrix heldOut =
        byRow(
            RidgePath.ofKernel(
                products.gaussian(RidgeFits.squaredLength(products, 0.5)),
                new RidgePath.Problem(
                    trace -> new double[] {1e-3 * trace},
                    columns(targets),
                    List.of(),
                    RowWeights.EQUAL)));
    assertClose(heldOut, KernelRidge.rbf(0.5, 1e-3).fit(train, targets, 1).predict(others), 1e-10);
  }

  @Test
  void otherRowsThatFillSeveralBlocksArePredictedAlike() {
    Matrix train = normal(5, 33_000, 1);
    Matrix others = normal(270, 33_000, 2);
    Matrix targets = normal(5, 1, 3);
    Matrix heldOut = heldOut(train, others, targets, List.of(), 1);
    assertClose(heldOut, Ridge.of(1).fit(train, targets, 1).predict(others), 1e-12);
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

  /** One α takes the way through weights for the columns, and twelve that through the products. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void eachLevelOfNestedFeaturesIsAFitOnItsLeadingColumns(int count) {
    Matrix train = Matrices.map(normal(20, 400, 1), value -> value + 1e4);
    Matrix others = Matrices.map(normal(45, 400, 2), value -> value + 1e4);
    Matrix targets = normal(20, 2, 3);
    int[] ends = {25, 25, 100, 400};
    List<double[][][]> levels;
    try (Scratch scratch = new Scratch()) {
      levels =
          RidgePath.ofNested(
              NestedRows.load(RowSource.of(train), ends, scratch),
              RowSource.of(others),
              new RidgePath.Problem(
                  trace -> Vectors.of(count, index -> 3 + index),
                  columns(targets),
                  List.of(),
                  RowWeights.EQUAL));
    }
    for (int level = 0; level < ends.length; level++) {
      int[] leading = IntStream.range(0, ends[level]).toArray();
      assertClose(
          byRow(levels.get(level)),
          Ridge.of(3)
              .fit(train.selectColumns(leading), targets, 1)
              .predict(others.selectColumns(leading)),
          1e-9);
    }
  }

  /** Twin rows and columns make eigenvalues of 0, whose rounding is larger than this α. */
  @ParameterizedTest
  @ValueSource(ints = {4, 30})
  void aPenaltyBelowRoundingGivesTheLeastSquaresFit(int copies) {
    Matrix plain = normal(12, 2, 1);
    Matrix train =
        plain.selectColumns(IntStream.range(0, 2 * copies).map(column -> column % 2).toArray());
    Matrix targets = Matrices.column(Vectors.plus(plain.column(0), 2, plain.column(1)));
    List<int[]> rows = IntStream.range(0, 12).mapToObj(row -> new int[] {row}).toList();
    assertClose(
        heldOut(train, train, targets, rows, 1e-18),
        Matrix.stack(List.of(targets, targets)),
        1e-10);
  }

  @Test
  void aGaussianKernelIsTheSameFarFromZero() {
    Matrix near = normal(30, 3, 1);
    Matrix far = Matrices.minus(near, new double[] {0, 0, -1e7});
    Matrix targets = normal(30, 1, 2);
    assertClose(
        KernelRidge.rbf(2, 1e-3).fit(far, targets, 1).predict(far),
        KernelRidge.rbf(2, 1e-3).fit(near, targets, 1).predict(near),
        1e-6);
  }

  private static Matrix heldOut(
      Matrix train, Matrix others, Matrix targets, List<int[]> groups, double alpha) {
    RidgePath.Problem problem =
        new RidgePath.Problem(
            trace -> new double[] {alpha}, columns(targets), groups, RowWeights.EQUAL);
    return byRow(
        train.rows() > train.columns()
            ? RidgePath.ofFeatures(train, others, problem)
            : RidgePath.ofKernel(Gram.of(train, others), problem));
  }

  private static double[][] columns(Matrix matrix) {
    return Matrices.transpose(matrix).toArray();
  }

  private static Matrix byRow(double[][][] predictions) {
    return Matrices.transpose(Matrix.of(predictions[0]));
  }
}
