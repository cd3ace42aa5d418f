package org.covscatter.wavelets.hann;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.FrameBounds;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;

/**
 * Hann windows on a line of positions p. Window m covers m − R &lt; p &lt; m, and the squares of
 * all of them sum to 3R/8 everywhere. Windows 1 to J are all that reach 0 ≤ p ≤ M = J + 1 − R.
 */
record HannWindows(int scales, int overlap) {
  static final double GAMMA = 10;

  HannWindows {
    if (overlap > scales) {
      throw InvalidInputException.of(
          "Hann wavelets with overlap=%d need at least %d scales, but got %d",
          overlap, overlap, scales);
    }
  }

  static int overlapOf(Spec spec) {
    spec.require(spec.integer("overlap") >= 3, "overlap", "3 or more");
    return spec.integer("overlap");
  }

  int span() {
    return scales + 1 - overlap;
  }

  double window(double index, double position) {
    double phase = (position - index) / overlap;
    return phase > -1 && phase < 0 ? 0.5 - 0.5 * Math.cos(2 * Math.PI * phase) : 0;
  }

  /** A window's steepest slope, where the span is covered once over a unit of the argument. */
  double slope() {
    return Math.PI * span() / overlap;
  }

  Optional<FrameBounds> frameBounds() {
    double bound = Math.sqrt(3.0 * overlap / 8);
    return Optional.of(new FrameBounds(bound, bound));
  }

  /**
   * Windows 1 to J under a warp from [0, γ] into [0, 1] whose slope is at most {@code steepest}.
   */
  FilterBank bank(DoubleUnaryOperator warp, double steepest) {
    return new FilterBank() {
      @Override
      public double response(int scale, double lambda) {
        return window(scale + 1, warp.applyAsDouble(lambda) * span());
      }

      @Override
      public OptionalDouble lipschitz(int scale) {
        return OptionalDouble.of(slope() * steepest);
      }

      @Override
      public Optional<FrameBounds> frameBounds() {
        return HannWindows.this.frameBounds();
      }
    };
  }
}
