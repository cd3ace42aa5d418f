package org.covscatter.wavelets.hann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HannWaveletsTest {
  /** Like a real spectrum under inverted: nearly all of it lies at the top. */
  private static final double[] SKEWED =
      IntStream.rangeClosed(1, 161).mapToDouble(i -> 10 * (1 - 1.0 / i)).toArray();

  /** The grid is geometric, since the warped kernels are steepest close to 0. */
  @ParameterizedTest
  @CsvSource({
    "hann, 4",
    "hann, 9",
    "hann:overlap=12, 12",
    "hann:overlap=10, 20",
    "hann:warp=false, 7"
  })
  void eachClaimedConstantIsTheSteepestSlope(String spec, int scales) {
    FilterBank bank = design(spec, scales, SKEWED);
    for (int scale = 1; scale < scales; scale++) {
      double steepest = 0;
      for (double lambda = 10; lambda > 1e-12; lambda *= 0.9998) {
        steepest = Math.max(steepest, slope(bank, scale, lambda * 0.9998, lambda));
      }
      assertThat(steepest / bank.lipschitz(scale).orElseThrow())
          .as("h%d", scale)
          .isBetween(0.999, 1 + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hann, 3",
    "hann:overlap=4, 4",
    "hann:warp=false, 3",
    "hann-adaptive, 3",
    "hann-adaptive:overlap=5, 5"
  })
  void theFrameIsTight(String spec, int overlap) {
    FilterBank bank = design(spec, 6, SKEWED);
    double bound = Math.sqrt(3.0 * overlap / 8);
    assertThat(bank.frameBounds()).contains(new FrameBounds(bound, bound));
    for (int step = 0; step <= 1000; step++) {
      double lambda = step / 100.0;
      assertThat(
              IntStream.range(0, 6).mapToDouble(j -> Math.pow(bank.response(j, lambda), 2)).sum())
          .isCloseTo(bound * bound, within(1e-14));
    }
  }

  /** With J = 7 the span is 5, and each of the three whole windows is 3 wide. */
  @Test
  void eachWholeAdaptiveWindowCoversThreeFifthsOfTheEigenvalues() {
    FilterBank bank = design("hann-adaptive", 7, SKEWED);
    for (int scale = 2; scale <= 4; scale++) {
      int window = scale;
      assertThat(
              Arrays.stream(SKEWED).filter(lambda -> bank.response(window, lambda) > 0).count()
                  / 161.0)
          .isCloseTo(0.6, within(0.03));
    }
  }

  @Test
  void theAdaptiveWarpIsMonotoneAndItsConstantIsNearlyAttained() {
    FilterBank bank = design("hann-adaptive", 4, new double[] {0, 1, 9, 9.5, 10});
    double steepest = 0;
    for (int step = 1; step <= 100_000; step++) {
      // Within the span, the last window only rises.
      assertThat(bank.response(3, step / 1e4))
          .isGreaterThanOrEqualTo(bank.response(3, (step - 1) / 1e4));
      steepest = Math.max(steepest, slope(bank, 3, (step - 1) / 1e4, step / 1e4));
    }
    assertThat(steepest / bank.lipschitz(3).orElseThrow()).isBetween(0.9, 1.0);
  }

  @Test
  void roundingDoesNotTearARepeatedEigenvalueApart() {
    double[] split = {0, 7 - 1e-14, 7, 7 + 1e-14, 7 + 2e-14, 9};
    FilterBank exact = design("hann-adaptive", 5, new double[] {0, 7, 7, 7, 7, 9});
    FilterBank rounded = design("hann-adaptive", 5, split);
    for (int scale = 0; scale < 5; scale++) {
      assertThat(rounded.response(scale, split[1]))
          .isCloseTo(exact.response(scale, 7), within(1e-9));
      assertThat(rounded.response(scale, split[4]))
          .isCloseTo(exact.response(scale, 7), within(1e-9));
    }
  }

  private static FilterBank design(String spec, int scales, double[] eigenvalues) {
    WaveletFamily family = Plugins.resolve(WaveletFamily.class, spec);
    assertThat(family.gamma(scales)).isEqualTo(10);
    return family.design(scales, eigenvalues);
  }

  /** Each response is rounded by up to 1e-15, which is no slope. */
  private static double slope(FilterBank bank, int scale, double from, double to) {
    return (Math.abs(bank.response(scale, to) - bank.response(scale, from)) - 2e-15) / (to - from);
  }
}
