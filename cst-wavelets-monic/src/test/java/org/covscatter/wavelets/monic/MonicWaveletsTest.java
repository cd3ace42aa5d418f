package org.covscatter.wavelets.monic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonicWaveletsTest {
  /** The quartiles are 0.3 and 0.9. */
  private static final double[] EIGENVALUES = {0, 0.1, 0.3, 0.4, 0.5, 0.6, 0.9, 1};

  /**
   * Every dilation but the last reaches past both knots, so it meets the kernel's steepest part.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "monic",
        "monic:alpha=1,beta=9",
        "monic:alpha=1,beta=2.9",
        "monic:alpha=5,beta=0.1,resolution=4"
      })
  void eachClaimedConstantIsTheSteepestSlope(String spec) {
    FilterBank bank = design(spec, EIGENVALUES);
    for (int scale = 0; scale < 3; scale++) {
      double steepest = 0;
      for (int step = 1; step <= 200_000; step++) {
        steepest =
            Math.max(
                steepest,
                2e5
                    * Math.abs(
                        bank.response(scale, step / 2e5) - bank.response(scale, (step - 1) / 2e5)));
      }
      assertThat(steepest / bank.lipschitz(scale).orElseThrow())
          .as("h%d", scale)
          .isBetween(0.995, 1 + 1e-9);
    }
  }

  @Test
  void theKnotsSkipEigenvaluesThatCountAsZero() {
    assertThat(MonicKernel.on(EIGENVALUES, 2, 3)).isEqualTo(new MonicKernel(0.3, 0.9, 2, 3));
    assertThat(MonicKernel.on(new double[] {0, 1e-10, 0.2, 0.7}, 2, 3))
        .isEqualTo(new MonicKernel(0.2, 0.7, 2, 3));
    assertThat(MonicKernel.on(new double[] {0}, 2, 3)).isEqualTo(new MonicKernel(1, 1, 2, 3));
  }

  @Test
  void equalKnotsGiveAPeakOfOne() {
    MonicKernel kernel = new MonicKernel(0.5, 0.5, 2, 1);
    assertThat(List.of(kernel.at(0.25), kernel.at(0.5), kernel.at(1), kernel.peak()))
        .containsExactly(0.25, 1.0, 0.5, 1.0);
  }

  @Test
  void onlyAWholePowerIsAZeroOfThatOrder() {
    assertThat(design("monic:alpha=3", EIGENVALUES).zeroOrder(1)).hasValue(3);
    assertThat(design("monic:alpha=3", EIGENVALUES).zeroOrder(0)).isEmpty();
    assertThat(design("monic:alpha=2.5", EIGENVALUES).zeroOrder(1)).isEmpty();
  }

  private static FilterBank design(String spec, double[] eigenvalues) {
    return Plugins.resolve(WaveletFamily.class, spec).design(4, eigenvalues);
  }
}
