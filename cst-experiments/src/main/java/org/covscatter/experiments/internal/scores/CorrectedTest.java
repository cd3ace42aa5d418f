package org.covscatter.experiments.internal.scores;

import org.apache.commons.math3.distribution.TDistribution;
import org.covscatter.internal.math.Vectors;

/**
 * The corrected resampled t-test of Nadeau and Bengio (<i>Inference for the Generalization
 * Error</i>, 2003). Splits share rows, so the variance of a mean over k of them is taken as s²·(1/k
 * + test rows / learning rows), with k − 1 degrees of freedom. All three values are NaN where s²
 * tells nothing.
 *
 * @param p the two-sided p-value of a mean difference of 0
 * @param low the lower end of the 95% interval
 * @param high its upper end
 */
public record CorrectedTest(double p, double low, double high) {
  public static final CorrectedTest NONE = new CorrectedTest(Double.NaN, Double.NaN, Double.NaN);

  /**
   * Returns the standard error of the values' mean, or NaN for one value. With a ratio of 0, the
   * values are independent.
   */
  public static double standardError(double[] values, double testPerLearningRow) {
    int count = values.length;
    return count < 2
        ? Double.NaN
        : Vectors.deviation(values)
            * Math.sqrt(count / (count - 1.0) * (1.0 / count + testPerLearningRow));
  }

  public static CorrectedTest of(double[] differences, double testPerLearningRow) {
    int count = differences.length;
    double mean = Vectors.mean(differences);
    double deviation = Vectors.deviation(differences);
    if (count > 1 && mean == 0 && deviation == 0) {
      return new CorrectedTest(1, 0, 0);
    } else if (count < 2 || deviation <= 1e-12 * Math.abs(mean)) {
      return NONE;
    }
    double error = standardError(differences, testPerLearningRow);
    TDistribution student = new TDistribution(count - 1.0, 1e-13);
    double reach = student.inverseCumulativeProbability(0.975) * error;
    return new CorrectedTest(
        2 * student.cumulativeProbability(-Math.abs(mean) / error), mean - reach, mean + reach);
  }
}
