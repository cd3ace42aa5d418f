package org.covscatter.experiments.internal.scores;

import org.covscatter.internal.math.Vectors;

/**
 * The corrected resampled t-test of Nadeau and Bengio (<i>Inference for the Generalization
 * Error</i>, 2003). Splits share rows, so the variance of a mean over k of them is taken as s²·(1/k
 * + test rows / learning rows), with k − 1 degrees of freedom.
 */
public final class CorrectedTest {
  private CorrectedTest() {}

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

  /** There is no test where s² tells nothing. */
  public static Significance of(double[] differences, double testPerLearningRow) {
    int count = differences.length;
    double mean = Vectors.mean(differences);
    double deviation = Vectors.deviation(differences);
    if (count > 1 && mean == 0 && deviation == 0) {
      return new Significance(1, 0, 0);
    } else if (count < 2 || deviation <= 1e-12 * Math.abs(mean)) {
      return Significance.NONE;
    }
    return Significance.ofStudent(mean, standardError(differences, testPerLearningRow), count - 1);
  }
}
