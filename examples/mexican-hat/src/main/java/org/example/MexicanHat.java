package org.example;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/** Mexican hat wavelets: the kernel x·exp(1 − x), dilated by octaves, on λ in [0, 1]. */
public final class MexicanHat implements WaveletFamily {
  @Override
  public String name() {
    return "mexican-hat";
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    return (scale, lambda) -> {
      // h₁ peaks at the lowest λ, and the last filter at λ = 1.
      double x = lambda * Math.pow(2, scales - 1 - scale);
      // Every hat is 0 at λ = 0, so h₀ is a low-pass filter that covers it.
      return scale == 0 ? Math.exp(-x * x) : x * Math.exp(1 - x);
    };
  }
}
