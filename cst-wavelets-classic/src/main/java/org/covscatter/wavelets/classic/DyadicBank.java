package org.covscatter.wavelets.classic;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;

/**
 * A tight frame of octave bands, with A = B = 1. Filter j rises over one octave of λ and falls over
 * the next, where filter j + 1 rises; h₀ only falls, and the last filter only rises.
 *
 * @param rise goes from 0 to 1 on [0, 1]
 * @param fall √(1 − rise²), in a form that doesn't cancel
 */
record DyadicBank(int scales, Edge rise, Edge fall) implements FilterBank {
  /** A function on [0, 1], with a bound on its slope. */
  record Edge(DoubleUnaryOperator shape, double steepest) {}

  @Override
  public double response(int scale, double lambda) {
    double falling = fall.shape().applyAsDouble(progress(scale + 1, lambda));
    return scale == 0 ? falling : falling * rise.shape().applyAsDouble(progress(scale, lambda));
  }

  /** Returns how far λ is through the octave in which a filter rises, from 0 to 1. */
  private double progress(int scale, double lambda) {
    return Math.max(0, Math.min(1, Math.scalb(lambda, scales - scale) - 1));
  }

  @Override
  public OptionalDouble lipschitz(int scale) {
    double rising = scale == 0 ? 0 : Math.scalb(rise.steepest(), scales - scale);
    return OptionalDouble.of(Math.max(rising, Math.scalb(fall.steepest(), scales - scale - 1)));
  }

  @Override
  public Optional<FrameBounds> frameBounds() {
    return Optional.of(new FrameBounds(1, 1));
  }
}
