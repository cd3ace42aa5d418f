package org.covscatter.internal.builtin;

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
}
