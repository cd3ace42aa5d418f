package org.covscatter.experiments.internal.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;

class KernelPcaTest {
  /**
   * The rows ±1 have variance 1, so their kernel is k = exp(−4/2), and the scores ±√((1 − k)/2).
   */
  @Test
  void kernelScoresOfTwoRowsFollowTheFormula() {
    KernelPca kernel = KernelPca.fit(Matrix.of(new double[][] {{-1}, {1}}), new int[] {0, 1}, 2, 5);
    double[] scores = kernel.project(Matrix.of(new double[][] {{-1}, {0}, {1}})).column(0);
    double size = Math.copySign(Math.sqrt((1 - Math.exp(-2)) / 2), scores[0]);
    assertThat(kernel.size()).isOne();
    assertThat(scores).containsExactly(new double[] {size, 0, -size}, within(1e-12));
  }

  @Test
  void aVeryWideKernelGivesPlainPca() {
    Matrix rows = Matrix.of(new double[][] {{3, 0}, {-3, 0}, {0, 1}, {0, -1}});
    double width = 1e5;
    double[] scores =
        KernelPca.fit(rows, IntStream.range(0, rows.rows()).toArray(), width, 2)
            .project(Matrix.of(new double[][] {{2, 0.5}}))
            .row(0);
    // exp(−d²/s) ≈ 1 − d²/s, which centres to 2·a·b/s; the total variance is 5.
    assertThat(
            Arrays.stream(scores)
                .map(score -> Math.abs(score) * Math.sqrt(width * 5 / 2))
                .toArray())
        .containsExactly(new double[] {2, 0.5}, within(1e-3));
  }
}
