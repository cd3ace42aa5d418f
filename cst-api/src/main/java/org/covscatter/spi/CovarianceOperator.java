package org.covscatter.spi;

/**
 * Turns the covariance C into the operator S, the matrix of which the wavelet filters are
 * functions. S has the eigenvectors of C, so a plugin only maps the eigenvalues w₁ ≥ w₂ ≥ … of C to
 * those of S. These lie from 0 to a limit γ that the wavelet family chooses.
 */
public interface CovarianceOperator extends Plugin {
  /**
   * Returns the operator's eigenvalues in [0, γ], one for each share. Equal shares must get equal
   * eigenvalues.
   *
   * @param shares each eigenvalue of the covariance over the largest, wᵢ/w₁. There are as many as
   *     columns, falling from 1, and those below 1e-10 are given as 0
   */
  double[] eigenvalues(double[] shares, double gamma);

  /**
   * Claims that the operator is affine in the covariance: S = a·I + b·C/w₁, where a and b depend
   * only on γ, and |b| ≤ γ. This is the premise of the bound ‖S − Ŝ‖₂ ≤ 2γ‖C − Ĉ‖₂/w₁, in which Ŝ
   * is the operator of a second covariance Ĉ.
   */
  default boolean isAffine() {
    return false;
  }
}
