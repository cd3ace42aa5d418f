package org.covscatter.wavelets.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.covscatter.FrameBounds;
import org.covscatter.Spectrum;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code heat-bands}: differences between heat kernels, whose times are fitted to the
 * operator's spectral gap. On a graph of neighbours, h₀ smooths over the whole graph, and each
 * further band is finer, down to single edges.
 *
 * <p>The kernels are h₀ = exp(−t₀λ) and hⱼ = exp(−tⱼλ) − exp(−tⱼ₋₁λ), for λ from 0 to 1. The times
 * fall geometrically from t₀ = max(1/g, 4) to 2, and the last is 0. Here g is the least eigenvalue
 * above 10⁻¹⁰, or 1 if there is none. The J kernels sum to 1, so the frame bounds are 1/√J and 1.
 * Immutable.
 */
public final class HeatBandWavelets implements WaveletFamily {
  private static final double SHORTEST_TIME = 2;

  /** Creates the family, which has no parameters. */
  public HeatBandWavelets() {}

  @Override
  public String name() {
    return "heat-bands";
  }

  @Override
  public String description() {
    return "Differences between heat kernels, from the whole graph's size down to one edge";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    double gap =
        Arrays.stream(eigenvalues).filter(lambda -> lambda > Spectrum.ZERO_SHARE).min().orElse(1);
    double range = Math.max(1 / (SHORTEST_TIME * gap), 2);
    return new Bank(
        IntStream.range(0, scales)
            .mapToObj(
                scale ->
                    scale == scales - 1
                        ? 0
                        : SHORTEST_TIME * Math.pow(range, 1 - scale / Math.max(1, scales - 2.0)))
            .toList());
  }

  private record Bank(List<Double> times) implements FilterBank {
    @Override
    public double response(int scale, double lambda) {
      double heat = Math.exp(-times.get(scale) * lambda);
      // This form of the difference keeps its digits near 0.
      return scale == 0 ? heat : -heat * Math.expm1(-interval(scale) * lambda);
    }

    /** Each kernel is steepest at 0. */
    @Override
    public OptionalDouble lipschitz(int scale) {
      return OptionalDouble.of(scale == 0 ? times.get(0) : interval(scale));
    }

    @Override
    public Optional<FrameBounds> frameBounds() {
      return Optional.of(new FrameBounds(1 / Math.sqrt(times.size()), 1));
    }

    private double interval(int scale) {
      return times.get(scale - 1) - times.get(scale);
    }
  }
}
