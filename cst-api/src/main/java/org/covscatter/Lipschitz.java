package org.covscatter;

/**
 * The Lipschitz constant of one filter's kernel h, as in {@link Certificates#lipschitz}. It is a
 * number P with |h(a) − h(b)| ≤ P·|a − b| on [0, γ], the range of the operator's eigenvalues.
 *
 * @param value the constant P
 * @param estimated false if the family states P in closed form; true if P is the steepest slope
 *     that an adaptive search found, raised by {@link #MARGIN}. The search can miss a detail of the
 *     kernel that is narrower than 1e-5·γ
 */
public record Lipschitz(double value, boolean estimated) {
  /** The share by which an estimate is raised: 1%. */
  public static final double MARGIN = 0.01;
}
