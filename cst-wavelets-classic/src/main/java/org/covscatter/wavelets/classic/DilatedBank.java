package org.covscatter.wavelets.classic;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.spi.FilterBank;

/**
 * One bump g at scales from 2κ down to 1, evenly spaced in their logarithm, and a low-pass filter
 * h₀ = height·exp(−(κλ/reach)⁴) for what they miss near 0.
 *
 * @param resolution κ
 */
record DilatedBank(int scales, double resolution, Bump bump, double height, double reach)
    implements FilterBank {
  /** The steepest slope of exp(−x⁴), at x⁴ = 3/4. */
  private static final double LOW_PASS_SLOPE = 4 * Math.pow(0.75 / Math.E, 0.75);

  /** A function on y ≥ 0, with its steepest slope and the order of its zero at 0. */
  record Bump(DoubleUnaryOperator shape, double steepest, int zeroOrder) {}

  @Override
  public double response(int scale, double lambda) {
    return scale == 0
        ? height * Math.exp(-Math.pow(resolution * lambda / reach, 4))
        : bump.shape().applyAsDouble(dilation(scale) * lambda);
  }

  private double dilation(int scale) {
    return Math.pow(2 * resolution, (scales - 1.0 - scale) / Math.max(scales - 2, 1));
  }

  @Override
  public OptionalDouble lipschitz(int scale) {
    return OptionalDouble.of(
        scale == 0
            ? height * LOW_PASS_SLOPE * resolution / reach
            : bump.steepest() * dilation(scale));
  }

  @Override
  public OptionalInt zeroOrder(int scale) {
    return scale == 0 ? OptionalInt.empty() : OptionalInt.of(bump.zeroOrder());
  }
}
