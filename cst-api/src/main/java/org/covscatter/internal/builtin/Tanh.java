package org.covscatter.internal.builtin;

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
}
