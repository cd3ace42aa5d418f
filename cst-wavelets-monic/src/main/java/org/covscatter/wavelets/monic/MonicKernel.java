package org.covscatter.wavelets.monic;

import java.util.Arrays;

/**
 * The kernel g: (x/x₁)^α below the knot x₁, (x₂/x)^β above the knot x₂, and between them the cubic
 * that is 1 at both knots and continues both slopes.
 */
record MonicKernel(double lowKnot, double highKnot, double alpha, double beta) {
  private static final double ZERO = 1e-10;

  /** Places the knots at the quartiles; at those of the non-zero eigenvalues if x₁ would be 0. */
  static MonicKernel on(double[] eigenvalues, double alpha, double beta) {
    double[] sorted = Arrays.stream(eigenvalues).sorted().toArray();
    if (sorted[sorted.length / 4] <= ZERO) {
      sorted = Arrays.stream(sorted).filter(value -> value > ZERO).toArray();
    }
    int count = sorted.length;
    return count == 0
        ? new MonicKernel(1, 1, alpha, beta)
        : new MonicKernel(
            sorted[count / 4], sorted[Math.min((3 * count + 3) / 4, count - 1)], alpha, beta);
  }

  double at(double x) {
    if (x < lowKnot) {
      return Math.pow(x / lowKnot, alpha);
    }
    if (x > highKnot) {
      return Math.pow(highKnot / x, beta);
    }
    return highKnot > lowKnot ? cubic((x - lowKnot) / (highKnot - lowKnot)) : 1;
  }

  /** The greatest value of g, at the cubic's stationary point. */
  double peak() {
    double rise = rise();
    double fall = fall();
    return cubic(rise / (2 * rise - fall + Math.sqrt(rise * rise - rise * fall + fall * fall)));
  }

  /**
   * The greatest |g′|. The cubic's slope mixes the knots' with weights whose sizes sum to at most
   * 1.
   */
  double steepest() {
    return Math.max(rise(), fall());
  }

  private double cubic(double share) {
    return 1 + (highKnot - lowKnot) * share * (1 - share) * (rise() * (1 - share) + fall() * share);
  }

  private double rise() {
    return alpha / lowKnot;
  }

  private double fall() {
    return beta / highKnot;
  }
}
