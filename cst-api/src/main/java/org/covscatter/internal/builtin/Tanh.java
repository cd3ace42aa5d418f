package org.covscatter.internal.builtin;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.spi.Nonlinearity;

/** ρ(x) = tanh x. */
public final class Tanh implements Nonlinearity {
  @Override
  public String name() {
    return "tanh";
  }

  @Override
  public String description() {
    return "The hyperbolic tangent";
  }

  @Override
  public void apply(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.tanh(values[i]);
    }
  }

  @Override
  public boolean isNonExpansive() {
    return true;
  }

  @Override
  public Optional<DoubleUnaryOperator> derivative() {
    return Optional.of(value -> 1 / Math.pow(Math.cosh(value), 2));
  }
}
