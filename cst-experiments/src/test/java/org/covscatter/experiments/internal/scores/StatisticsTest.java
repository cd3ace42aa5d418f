package org.covscatter.experiments.internal.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  /** With 2 degrees of freedom, the tail beyond t is (1 − t/√(2 + t²))/2. */
  @Test
  void theCorrectedTestFollowsTheFormula() {
    CorrectedTest test = CorrectedTest.of(new double[] {1, 2, 3}, 2.0 / 3);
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
    ClassScores mixed = new ClassScores(scores, new int[] {0, 0, 0, 1, 1});
    assertThat(mixed.auc()).isEqualTo(4.5 / 6);
    assertThat(mixed.balancedAccuracy()).isCloseTo((2.0 / 3 + 0.5) / 2, within(1e-15));
    ClassScores oneClass = new ClassScores(scores, new int[5]);
    assertThat(oneClass.auc()).isNaN();
    assertThat(oneClass.balancedAccuracy()).isEqualTo(0.6);
  }
}
