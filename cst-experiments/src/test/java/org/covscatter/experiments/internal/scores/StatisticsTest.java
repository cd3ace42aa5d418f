package org.covscatter.experiments.internal.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  /** With 2 degrees of freedom, the tail beyond t is (1 − t/√(2 + t²))/2. */
  @Test
  void theCorrectedTestFollowsTheFormula() {
    Significance test = CorrectedTest.of(new double[] {1, 2, 3}, 2.0 / 3);
    double critical = 0.95 * Math.sqrt(2 / (1 - 0.95 * 0.95));
    assertThat(test.p()).isCloseTo(1 - 2 / Math.sqrt(6), within(1e-12));
    assertThat(new double[] {test.low(), test.high()})
        .containsExactly(new double[] {2 - critical, 2 + critical}, within(1e-9));
  }

  @Test
  void withoutASpreadThereIsNoVerdict() {
    assertThat(CorrectedTest.of(new double[] {1}, 0.5).p()).isNaN();
    assertThat(CorrectedTest.of(new double[] {0.1, 0.1, 0.1}, 0.5).p()).isNaN();
    assertThat(CorrectedTest.of(new double[] {0, 0}, 0.5).p()).isOne();
  }

  @Test
  void classMetricsCountPairsAndClasses() {
    double[] second = {0.1, 0.4, 0.7, 0.4, 0.9};
    Matrix scores = Matrices.of(5, 2, row -> new double[] {1 - second[row], second[row]});
    ClassScores mixed =
        new ClassScores(scores, Matrices.of(5, 2, row -> Vectors.basis(2, row / 3)));
    assertThat(mixed.auc()).isEqualTo(4.5 / 6);
    assertThat(mixed.balancedAccuracy(2)).isCloseTo((2.0 / 3 + 0.5) / 2, within(1e-15));
    ClassScores oneClass = new ClassScores(scores, Matrices.of(5, 2, row -> Vectors.basis(2, 0)));
    assertThat(oneClass.auc()).isNaN();
    assertThat(oneClass.balancedAccuracy(2)).isNaN();
  }
}
