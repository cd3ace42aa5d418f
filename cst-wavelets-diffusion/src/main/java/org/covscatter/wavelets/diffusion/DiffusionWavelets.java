package org.covscatter.wavelets.diffusion;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code diffusion}: differences between powers of the operator. At an eigenvalue λ the
 * kernels are h₀ = 1 − λ and, for each scale j from 1 on, hⱼ = λ<sup>k</sup> − λ<sup>2k</sup> with
 * k = 2<sup>j−1</sup>. The eigenvalues range from 0 to γ, the point at which the last kernel peaks:
 * γ = (1/2)<sup>1/k</sup> for that kernel's k. The frame bounds are 1 − γ and 1. Immutable.
 *
 * <p>Source: Gama, Ribeiro and Bruna, <i>Diffusion Scattering Transforms on Graphs</i>, ICLR 2019.
 */
public final class DiffusionWavelets implements WaveletFamily {
  /** Creates the family, which has no parameters. */
  public DiffusionWavelets() {}

  @Override
  public String name() {
    return "diffusion";
  }

  @Override
  public String description() {
    return "Differences between the operator's powers 1, 2, 4, ... (Gama et al., 2019)";
  }

  @Override
  public double gamma(int scales) {
    return Math.pow(0.5, 1.0 / power(scales - 1));
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    return new Bank(gamma(scales));
  }

  @Override
  public boolean ignoresSpectrum() {
    return true;
  }

  /** The lower of hⱼ's two powers, for j ≥ 1. */
  private static int power(int scale) {
    return 1 << (scale - 1);
  }

  private record Bank(double gamma) implements FilterBank {
    @Override
    public double response(int scale, double lambda) {
      if (scale == 0) {
        return 1 - lambda;
      }
      double diffused = Math.pow(lambda, power(scale));
      return diffused * (1 - diffused);
    }

    @Override
    public OptionalDouble lipschitz(int scale) {
      return OptionalDouble.of(scale == 0 ? 1 : power(scale));
    }

    @Override
    public Optional<FrameBounds> frameBounds() {
      return Optional.of(new FrameBounds(1 - gamma, 1));
    }

    @Override
    public Map<Long, Double> polynomial(int scale) {
      return scale == 0
          ? Map.of(0L, 1.0, 1L, -1.0)
          : Map.of((long) power(scale), 1.0, 2L * power(scale), -1.0);
    }

    @Override
    public OptionalInt zeroOrder(int scale) {
      return scale == 0 ? OptionalInt.empty() : OptionalInt.of(power(scale));
    }
  }
}
