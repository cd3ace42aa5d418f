package org.covscatter.wavelets.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;

class DiffusionWaveletsTest {
  private final WaveletFamily family = Plugins.resolve(WaveletFamily.class, "diffusion");
  private final FilterBank bank = family.design(4, new double[] {0});

  @Test
  void theLastKernelPeaksAtGamma() {
    for (int scales : new int[] {2, 4, 32}) {
      assertThat(family.design(scales, new double[] {0}).response(scales - 1, family.gamma(scales)))
          .isCloseTo(0.25, within(1e-12));
    }
  }

  @Test
  void itClaimsThePapersConstants() {
    assertThat(IntStream.range(0, 4).mapToDouble(scale -> bank.lipschitz(scale).orElseThrow()))
        .containsExactly(1.0, 1.0, 2.0, 4.0);
    assertThat(bank.frameBounds()).contains(new FrameBounds(1 - Math.pow(0.5, 0.25), 1));
    assertThat(bank.polynomial(0)).isEqualTo(Map.of(0L, 1.0, 1L, -1.0));
    assertThat(bank.polynomial(3)).isEqualTo(Map.of(4L, 1.0, 8L, -1.0));
    assertThat(family.ignoresSpectrum()).isTrue();
    assertThat(bank.zeroOrder(0)).isEmpty();
    assertThat(bank.zeroOrder(3)).hasValue(4);
  }
}
