package org.covscatter.internal.builtin;

import java.util.Arrays;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Spec;

/** λ = γ·ridge/(s + ridge) for the share s = w/w₁: the regularised precision matrix. */
public final class PrecisionOperator implements CovarianceOperator {
  private final double ridge;

  /** Creates the operator with ridge = 0.01. */
  public PrecisionOperator() {
    this(0.01);
  }

  private PrecisionOperator(double ridge) {
    this.ridge = ridge;
  }

  @Override
  public String name() {
    return "precision";
  }

  @Override
  public String description() {
    return "The inverse of the covariance, regularised by a share of its largest variance";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("ridge", ridge);
  }

  @Override
  public PrecisionOperator configure(Spec spec) {
    spec.require(
        spec.number("ridge") >= 1e-12 && spec.number("ridge") <= 1e12,
        "ridge",
        "from 1e-12 to 1e12");
    return new PrecisionOperator(spec.number("ridge"));
  }

  @Override
  public double[] eigenvalues(double[] shares, double gamma) {
    return Arrays.stream(shares).map(share -> gamma * (ridge / (share + ridge))).toArray();
  }
}
