package org.covscatter.experiments.internal.scores;

import org.apache.commons.math3.distribution.TDistribution;

/**
 * The result of testing whether a paired difference could be 0. All three values are NaN where
 * there is no test.
 *
 * @param p the two-sided p-value
 * @param low the lower end of the 95% interval
 * @param high its upper end
 */
public record Significance(double p, double low, double high) {
  public static final Significance NONE = new Significance(Double.NaN, Double.NaN, Double.NaN);

  /** Returns Student's test of a mean with this standard error. */
  static Significance ofStudent(double mean, double standardError, int degreesOfFreedom) {
    TDistribution student = new TDistribution(degreesOfFreedom, 1e-13);
    double margin = student.inverseCumulativeProbability(0.975) * standardError;
    return new Significance(
        2 * student.cumulativeProbability(-Math.abs(mean) / standardError),
        mean - margin,
        mean + margin);
  }
}
