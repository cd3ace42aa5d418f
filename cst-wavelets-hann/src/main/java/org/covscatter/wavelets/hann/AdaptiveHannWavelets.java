package org.covscatter.wavelets.hann;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code hann-adaptive}: Hann windows on an axis that is warped by the distribution of
 * the eigenvalues, so that each window covers about equally many of them. The parameter {@code
 * overlap} is R, as in {@link HannWavelets}. The frame is tight, and both its bounds are √(3R/8).
 * Immutable.
 *
 * <p>The warp is the mean of 16 linear ramps, one between each two successive quantiles of the
 * eigenvalues. Each ramp is widened at both ends by 1e-5 of the axis, which runs from 0 to 10. So
 * the warp is monotone and continuous, both along the axis and in the eigenvalues, and copies of an
 * eigenvalue that differ only by rounding get nearly the same response.
 *
 * <p>Source: Shuman, Wiesmeyr, Holighaus and Vandergheynst, <i>Spectrum-Adapted Tight Graph Wavelet
 * and Vertex-Frequency Frames</i>, IEEE Transactions on Signal Processing, 2015.
 */
public final class AdaptiveHannWavelets implements WaveletFamily {
  private static final int RAMPS = 16;
  private static final double WIDENING = 1e-5 * HannWindows.GAMMA;

  private final int overlap;

  /** Creates the family with the overlap 3. */
  public AdaptiveHannWavelets() {
    this(3);
  }

  private AdaptiveHannWavelets(int overlap) {
    this.overlap = overlap;
  }

  @Override
  public String name() {
    return "hann-adaptive";
  }

  @Override
  public String description() {
    return "Hann windows that each cover about equally many eigenvalues (Shuman et al., 2015)";
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("overlap", overlap);
  }

  @Override
  public AdaptiveHannWavelets configure(Spec spec) {
    return new AdaptiveHannWavelets(HannWindows.overlapOf(spec));
  }

  @Override
  public double gamma(int scales) {
    return HannWindows.GAMMA;
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    double[] sorted = Arrays.stream(eigenvalues).sorted().toArray();
    List<Ramp> ramps =
        IntStream.range(0, RAMPS)
            .mapToObj(
                k -> new Ramp(quantile(sorted, k) - WIDENING, quantile(sorted, k + 1) + WIDENING))
            .toList();
    // The warp's slope only ever rises where a ramp starts.
    double steepest = 0;
    for (Ramp start : ramps) {
      double slope = ramps.stream().mapToDouble(ramp -> ramp.slopeAt(start.from())).sum() / RAMPS;
      steepest = Math.max(steepest, slope);
    }
    return new HannWindows(scales, overlap).bank(lambda -> warp(ramps, lambda), steepest);
  }

  private static double warp(List<Ramp> ramps, double lambda) {
    double sum = 0;
    for (Ramp ramp : ramps) {
      sum += Math.max(0, Math.min(1, (lambda - ramp.from()) / (ramp.to() - ramp.from())));
    }
    return sum / RAMPS;
  }

  private static double quantile(double[] sorted, int knot) {
    double rank = (double) knot / RAMPS * (sorted.length - 1);
    int below = (int) rank;
    double next = sorted[Math.min(below + 1, sorted.length - 1)];
    return sorted[below] + (rank - below) * (next - sorted[below]);
  }

  private record Ramp(double from, double to) {
    double slopeAt(double lambda) {
      return lambda >= from && lambda < to ? 1 / (to - from) : 0;
    }
  }
}
