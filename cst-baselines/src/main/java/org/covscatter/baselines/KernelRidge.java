package org.covscatter.baselines;

import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Cores;

/**
 * Kernel ridge regression with an unpenalised intercept. Get one from {@link #linear} or {@link
 * #rbf}. The ridge parameter α is {@code penalty} times the trace of the centred kernel matrix, so
 * one penalty suits features of any size. Immutable.
 *
 * <pre>{@code
 * FittedReadout model = KernelRidge.rbf(2, 1e-3).fit(features, ages);
 * }</pre>
 */
public final class KernelRidge {
  private final OptionalDouble width;
  private final double penalty;

  private KernelRidge(OptionalDouble width, double penalty) {
    this.width = width;
    this.penalty = Inputs.positive("penalty", penalty);
  }

  /** Returns the regression with the linear kernel: the dot product of two rows. */
  public static KernelRidge linear(double penalty) {
    return new KernelRidge(OptionalDouble.empty(), penalty);
  }

  /**
   * Returns the regression with the Gaussian kernel exp(−‖a − b‖²/(width·d)) between rows a and b,
   * where d is the mean of ‖a − b‖² over all pairs of train rows. A fit takes at most 6,000 train
   * rows, and the fitted readout holds their features.
   */
  public static KernelRidge rbf(double width, double penalty) {
    return new KernelRidge(OptionalDouble.of(Inputs.positive("width", width)), penalty);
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
    int cores = Cores.atMost(threads);
    return width.isPresent()
        ? RidgeFits.gaussian(
            features, Optional.empty(), targets, counts, width.getAsDouble(), penalty, cores)
        : RidgeFits.linear(
            features, Optional.empty(), targets, counts, trace -> penalty * trace, cores);
  }
}
