package org.covscatter.experiments.internal.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class TestRowComparisonTest {
  private static List<int[]> units(int rows, int size) {
    return IntStream.range(0, rows / size)
        .mapToObj(unit -> IntStream.range(unit * size, (unit + 1) * size).toArray())
        .toList();
  }

  private static Matrix classes(int rows, IntUnaryOperator label) {
    return Matrices.of(rows, 2, row -> Vectors.basis(2, label.applyAsInt(row)));
  }

  @Test
  void errorRatesGetTheExactMcNemarTest() {
    Significance test =
        new TestRowComparison(TestMetric.ERROR, classes(150, row -> 0), units(150, 1), 0)
            .of(
                classes(150, row -> (row < 14 && row > 3) || row == 0 ? 1 : 0),
                classes(150, row -> row < 4 ? 1 : 0));
    // Ten rows against three: twice (1 + 13 + 78 + 286)/2¹³.
    assertThat(test.p()).isCloseTo(756.0 / 8192, within(1e-12));
    double margin = 1.959964 * Math.sqrt((15.0 / 152 - 49.0 / 152 / 152) / 152);
    assertThat(new double[] {test.low(), test.high()})
        .containsExactly(new double[] {7.0 / 152 - margin, 7.0 / 152 + margin}, within(1e-7));
  }

  @Test
  void aGroupIsOnePieceOfEvidence() {
    Matrix truth = classes(100, row -> 0);
    // Sums of 10, 10 and 5 all have one sign in two of eight cases.
    assertThat(
            new TestRowComparison(TestMetric.ERROR, truth, units(100, 10), 0)
                .of(classes(100, row -> row < 25 ? 1 : 0), truth)
                .p())
        .isCloseTo(0.25, within(1e-12));
  }

  @Test
  void absoluteErrorsGetThePairedTTest() {
    double[] first = {1, -3, 2.5, 4, -0.5, 2};
    double[] second = {0.5, 1, -2, 1, 1, 0.25};
    Significance test =
        new TestRowComparison(TestMetric.MAE, Matrices.column(new double[6]), units(6, 1), 0)
            .of(Matrices.column(first), Matrices.column(second));
    assertThat(test.p())
        .isCloseTo(
            new org.apache.commons.math3.stat.inference.TTest()
                .pairedTTest(
                    Arrays.stream(first).map(Math::abs).toArray(),
                    Arrays.stream(second).map(Math::abs).toArray()),
            within(1e-9));
  }

  @Test
  void weightedScoresEqualThoseOfRepeatedRows() {
    Random random = new Random(0);
    Matrix scores = Matrices.of(30, 2, row -> new double[] {2, random.nextInt(5)});
    Matrix truth = classes(30, row -> row % 3 / 2);
    int[] drawn = random.ints(30, 0, 30).toArray();
    double[] counts = new double[30];
    Arrays.stream(drawn).forEach(row -> counts[row]++);
    ClassScores repeated = new ClassScores(scores.selectRows(drawn), truth.selectRows(drawn));
    assertThat(new ClassScores(scores, truth).weightedAuc().applyAsDouble(counts))
        .isCloseTo(repeated.auc(), within(1e-12));
    assertThat(new ClassScores(scores, truth).weightedBalancedError().applyAsDouble(counts))
        .isCloseTo(1 - repeated.balancedAccuracy(2), within(1e-12));
  }

  @Test
  void theBootstrapSeldomFindsADifferenceThatIsNotThere() {
    Random random = new Random(1);
    Supplier<Matrix> noise = () -> Matrices.of(60, 2, row -> Vectors.normal(2, random));
    TestRowComparison comparison =
        new TestRowComparison(TestMetric.AUC, classes(60, row -> row % 2), units(60, 1), 0);
    // Of 100 true nulls, 5 are expected, and over 12 have a chance of 0.15%.
    assertThat(
            IntStream.range(0, 100)
                .filter(trial -> comparison.of(noise.get(), noise.get()).p() < 0.05)
                .count())
        .isLessThan(13);
    assertThat(comparison.of(classes(60, row -> row % 2), noise.get()).low()).isPositive();
  }
}
