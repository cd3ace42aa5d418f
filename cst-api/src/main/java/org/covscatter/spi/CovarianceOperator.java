package org.covscatter.spi;

/** Maps the covariance's spectrum to that of the operator T, on which the wavelets act. */
public interface CovarianceOperator extends Plugin {
  /**
   * Returns the operator's eigenvalues in [0, γ], one for each share. Equal shares must get equal
   * eigenvalues.
   *
   * @param shares wᵢ/w₁ for all N directions, falling from 1; those below 1e-10 are given as 0
   */
  double[] eigenvalues(double[] shares, double gamma);

  /**
   * Claims that T = a·I + b·C/w₁ where a and b depend only on γ and |b| ≤ γ, the premise of ‖T −
   * T̂‖₂ ≤ 2γ‖C − Ĉ‖₂/w₁.
   */
  default boolean isAffine() {
    return false;
  }
}
