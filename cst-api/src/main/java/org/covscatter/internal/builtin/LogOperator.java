package org.covscatter.internal.builtin;

import java.util.Arrays;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Spec;

/**
 * λ = γ·(1 − ln(1 + s/floor)/ln(1 + 1/floor)) for the share s = w/w₁, which spreads the many small
 * variances over the axis.
 */
public final class LogOperator implements CovarianceOperator {
  private final double floor;

  /** Creates the operator with floor = 0.001. */
  public LogOperator() {
    this(0.001);
  }

  private LogOperator(double floor) {
    this.floor = floor;
  }

  @Override
  public String name() {
    return "log";
  }

  @Override
  public String description() {
    return "Like inverted, but on a logarithmic axis, which spreads the small variances";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("floor", floor);
  }

  @Override
  public LogOperator configure(Spec spec) {
    spec.require(
        spec.number("floor") >= 1e-12 && spec.number("floor") <= 1e12,
        "floor",
        "from 1e-12 to 1e12");
    return new LogOperator(spec.number("floor"));
  }

  @Override
  public double[] eigenvalues(double[] shares, double gamma) {
    return Arrays.stream(shares)
        .map(share -> gamma * (1 - Math.log1p(share / floor) / Math.log1p(1 / floor)))
        .toArray();
  }
}
