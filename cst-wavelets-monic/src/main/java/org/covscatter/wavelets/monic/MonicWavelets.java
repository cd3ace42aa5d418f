package org.covscatter.wavelets.monic;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code monic}: dilations of one spline bump that is placed by the spectrum, and a
 * low-pass filter. The eigenvalues λ lie in [0, 1]. Immutable.
 *
 * <p>The bump g(x) rises as (x/x₁)<sup>α</sup>, falls as (x₂/x)<sup>β</sup>, and is a cubic between
 * the knots x₁ and x₂, which are the lower and upper quartiles of the eigenvalues. Of the J
 * kernels, the wavelets are hⱼ(λ) = g(tⱼλ) with tⱼ = x₂·κ<sup>(J−1−j)/(J−2)</sup>, and the low-pass
 * filter is h₀(λ) = (max g)·exp(−(κλ/0.6)⁴).
 *
 * <p>The parameter {@code alpha} is α, at least 1, and {@code beta} is β, above 0; both are 2 by
 * default. The parameter {@code resolution} is κ, above 1 and 20 by default. The bump's height
 * grows like x₂/x₁, so a tiny x₁ makes the transform unstable.
 *
 * <p>Source: Hammond, Vandergheynst and Gribonval, <i>Wavelets on Graphs via Spectral Graph
 * Theory</i>, Applied and Computational Harmonic Analysis, 2011.
 */
public final class MonicWavelets implements WaveletFamily {
  private final double alpha;
  private final double beta;
  private final double resolution;

  /** Creates the family with its default parameters. */
  public MonicWavelets() {
    this(2, 2, 20);
  }

  private MonicWavelets(double alpha, double beta, double resolution) {
    this.alpha = alpha;
    this.beta = beta;
    this.resolution = resolution;
  }

  @Override
  public String name() {
    return "monic";
  }

  @Override
  public String description() {
    return "One spline bump, placed by the eigenvalues' quartiles and stretched (Hammond et al., 2011)";
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("alpha", alpha).with("beta", beta).with("resolution", resolution);
  }

  @Override
  public MonicWavelets configure(Spec spec) {
    spec.require(spec.number("alpha") >= 1, "alpha", "at least 1");
    spec.require(spec.number("beta") > 0, "beta", "above 0");
    spec.require(spec.number("resolution") > 1, "resolution", "above 1");
    return new MonicWavelets(spec.number("alpha"), spec.number("beta"), spec.number("resolution"));
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    return new Bank(MonicKernel.on(eigenvalues, alpha, beta), scales, resolution);
  }

  private record Bank(MonicKernel kernel, int scales, double resolution) implements FilterBank {
    /** The steepest slope of exp(−x⁴), at x⁴ = 3/4. */
    private static final double LOW_PASS_SLOPE = 4 * Math.pow(0.75 / Math.E, 0.75);

    @Override
    public double response(int scale, double lambda) {
      return scale == 0
          ? kernel.peak() * Math.exp(-Math.pow(lambda * resolution / 0.6, 4))
          : kernel.at(dilation(scale) * lambda);
    }

    @Override
    public OptionalDouble lipschitz(int scale) {
      return OptionalDouble.of(
          scale == 0
              ? kernel.peak() * LOW_PASS_SLOPE * resolution / 0.6
              : kernel.steepest() * dilation(scale));
    }

    @Override
    public OptionalInt zeroOrder(int scale) {
      int order = (int) kernel.alpha();
      return scale > 0 && order == kernel.alpha() ? OptionalInt.of(order) : OptionalInt.empty();
    }

    private double dilation(int scale) {
      return kernel.highKnot()
          * Math.pow(resolution, (double) (scales - 1 - scale) / Math.max(scales - 2, 1));
    }
  }
}
