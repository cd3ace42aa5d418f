package org.covscatter.baselines;

import java.util.Optional;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Cores;

/**
 * Ridge regression: for features X and targets y, the weights w and the unpenalised intercept b
 * that minimise ‖y − Xw − b‖² + α‖w‖². The features are not scaled first. Immutable.
 *
 * <pre>{@code
 * double[] predicted = Ridge.of(100).fit(features, ages).predict(newFeatures).column(0);
 * }</pre>
 */
public final class Ridge {
  private final double alpha;

  private Ridge(double alpha) {
    this.alpha = alpha;
  }

  /** Returns the regression with the penalty α, which must be above 0. */
  public static Ridge of(double alpha) {
    return new Ridge(Inputs.positive("alpha", alpha));
  }

  /** Fits one target. */
  public FittedReadout fit(Matrix features, double[] targets) {
    return fit(features, Matrices.column(targets), Cores.all());
  }

  /** Fits each column of {@code targets}, such as one for each class, on at most so many cores. */
  public FittedReadout fit(Matrix features, Matrix targets, int threads) {
    return fit(features, targets, Vectors.of(features.rows(), row -> 1), threads);
  }

  /**
   * Fits each column of {@code targets}, with each row's squared error multiplied by the row's
   * weight over the mean weight.
   */
  public FittedReadout fit(Matrix features, Matrix targets, double[] weights, int threads) {
    Inputs.requireUsable(features, targets);
    RowWeights counts = Inputs.weights(weights, features);
    return RidgeFits.linear(
        features, Optional.empty(), targets, counts, trace -> alpha, Cores.atMost(threads));
  }
}
