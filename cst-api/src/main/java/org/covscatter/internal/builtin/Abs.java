package org.covscatter.internal.builtin;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.spi.Nonlinearity;

/** ρ(x) = |x|. */
public final class Abs implements Nonlinearity {
  @Override
  public String name() {
    return "abs";
  }

  @Override
  public String description() {
    return "The absolute value";
  }

  @Override
  public void apply(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.abs(values[i]);
    }
  }

  @Override
  public boolean isNonExpansive() {
    return true;
  }

  @Override
  public boolean keepsMagnitude() {
    return true;
  }

  @Override
  public Optional<DoubleUnaryOperator> derivative() {
    return Optional.of(Math::signum);
  }
}
