package org.covscatter.wavelets.hann;

import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code hann}: a tight frame of J overlapping Hann windows, with both frame bounds
 * √(3R/8). Each eigenvalue λ, from 0 to γ = 10, is mapped to a position p. Window m is ½ −
 * ½·cos(2π(p − m)/R) for m − R &lt; p &lt; m, and 0 elsewhere. The position of γ is M = J + 1 − R.
 * Immutable.
 *
 * <ul>
 *   <li>{@code overlap}: the number R of windows that cover each position, from 3 to J; 3 by
 *       default.
 *   <li>{@code warp=false}: p = M·λ/γ, and the filters are windows 1 to J.
 *   <li>{@code warp=true}, the default: p = M·ln λ/ln γ, and the kernels h₁ to h<sub>J−1</sub> are
 *       windows 1 to J − 1. h₀² is the sum of all other windows' squares, so h₀ is not purely
 *       low-pass.
 * </ul>
 *
 * <p>Source: Shuman, Wiesmeyr, Holighaus and Vandergheynst, <i>Spectrum-Adapted Tight Graph Wavelet
 * and Vertex-Frequency Frames</i>, IEEE Transactions on Signal Processing, 2015.
 */
public final class HannWavelets implements WaveletFamily {
  private final int overlap;
  private final boolean warp;

  /** Creates the family with its default parameters. */
  public HannWavelets() {
    this(3, true);
  }

  private HannWavelets(int overlap, boolean warp) {
    this.overlap = overlap;
    this.warp = warp;
  }

  @Override
  public String name() {
    return "hann";
  }

  @Override
  public String description() {
    return "Overlapping Hann windows, by default on a logarithmic axis (Shuman et al., 2015)";
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("overlap", overlap).with("warp", warp);
  }

  @Override
  public HannWavelets configure(Spec spec) {
    return new HannWavelets(HannWindows.overlapOf(spec), spec.flag("warp"));
  }

  @Override
  public double gamma(int scales) {
    return HannWindows.GAMMA;
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    HannWindows windows = new HannWindows(scales, overlap);
    return warp
        ? new LogBank(windows)
        : windows.bank(lambda -> lambda / HannWindows.GAMMA, 1 / HannWindows.GAMMA);
  }

  private record LogBank(HannWindows windows) implements FilterBank {
    private static final double LOG_GAMMA = Math.log(HannWindows.GAMMA);

    @Override
    public double response(int scale, double lambda) {
      double position = Math.log(Math.max(lambda, 1e-300)) / LOG_GAMMA * windows.span();
      if (scale > 0) {
        return windows.window(scale, position);
      }
      if (position <= 1 - windows.overlap()) {
        return frameBounds().orElseThrow().upper();
      }
      // Summed directly: 3R/8 minus the other filters' squares would lose half its digits.
      double squares = 0;
      for (int step = 1; step <= windows.overlap(); step++) {
        double index = Math.floor(position) + step;
        if (index < 1 || index >= windows.scales()) {
          squares += Math.pow(windows.window(index, position), 2);
        }
      }
      return Math.sqrt(squares);
    }

    /**
     * At a share u of the way through window j, the slope is πM/(R·ln γ) · sin(2πu)/λ, and λ grows
     * as exp(a·u) with a = R·ln γ/M. That peaks at tan(2πu) = 2π/a, or else at λ = γ.
     */
    @Override
    public OptionalDouble lipschitz(int scale) {
      if (scale == 0) {
        return OptionalDouble.empty();
      }
      int start = scale - windows.overlap();
      double growth = windows.overlap() * LOG_GAMMA / windows.span();
      double share =
          Math.min(
              Math.atan2(2 * Math.PI, growth) / (2 * Math.PI),
              (double) (windows.span() - start) / windows.overlap());
      double lambda = Math.exp(start * LOG_GAMMA / windows.span() + growth * share);
      return OptionalDouble.of(
          windows.slope() / LOG_GAMMA * Math.sin(2 * Math.PI * share) / lambda);
    }

    @Override
    public Optional<FrameBounds> frameBounds() {
      return windows.frameBounds();
    }
  }
}
