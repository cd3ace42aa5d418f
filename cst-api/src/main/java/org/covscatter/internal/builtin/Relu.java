package org.covscatter.internal.builtin;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.spi.Nonlinearity;

/** ρ(x) = max(x, 0). */
public final class Relu implements Nonlinearity {
  @Override
  public String name() {
    return "relu";
  }

  @Override
  public String description() {
    return "Keeps positive values, and sets negative ones to 0";
  }

  @Override
  public void apply(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(values[i], 0.0);
    }
  }

  @Override
  public boolean isNonExpansive() {
    return true;
  }

  @Override
  public Optional<DoubleUnaryOperator> derivative() {
    return Optional.of(value -> value > 0 ? 1 : 0);
  }
}
