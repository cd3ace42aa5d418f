package org.covscatter.internal.builtin;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.covscatter.spi.BranchingNonlinearity;

/**
 * The two branches max(x, 0) and max(−x, 0), as in BLIS-Net (Xu et al., 2024). Unlike the absolute
 * value, they keep a filter's output whole.
 */
public final class SignSplit implements BranchingNonlinearity {
  @Override
  public String name() {
    return "split";
  }

  @Override
  public String description() {
    return "Two children for each filter: the positive part (a) and the negative part (b)";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public int branches() {
    return 2;
  }

  @Override
  public void apply(int branch, double[] values, int from, int to) {
    double sign = sign(branch);
    for (int i = from; i < to; i++) {
      values[i] = Math.max(sign * values[i], 0.0);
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
  public Optional<DoubleUnaryOperator> derivative(int branch) {
    double sign = sign(branch);
    return Optional.of(value -> sign * value > 0 ? sign : 0);
  }

  private static double sign(int branch) {
    return branch == 0 ? 1 : -1;
  }
}
