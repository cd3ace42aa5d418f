package org.covscatter.internal.access;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The shortcuts by which a study saves work. They need the insides of the public classes, but users
 * don't need them, so {@link FittedCst} hands them over here in place of declaring them.
 */
public abstract class StudyAccess {
  private static final AtomicReference<@Nullable StudyAccess> INSTALLED = new AtomicReference<>();

  /** Called once, when {@link FittedCst} is initialised. */
  public static void install(StudyAccess access) {
    INSTALLED.compareAndSet(null, access);
  }

  /**
   * Fits the filters and the tree, but takes the standardiser and the covariance, or the graph,
   * from a transform that was fitted to the same rows. Many transforms then cost one decomposition.
   * The rows are read only to prune, or to measure energies.
   *
   * @throws InvalidInputException if the two differ in their estimator or in standardising
   */
  public static FittedCst fitLike(Cst cst, FittedCst fitted, Matrix rows) {
    return requireNonNull(INSTALLED.get()).refit(cst, fitted, rows);
  }

  /**
   * Returns a transform without the nodes that are the same for every row, because a filter on
   * their path is 0 on the whole spectrum. The other features keep their names and values.
   */
  public static FittedCst withoutDeadNodes(FittedCst fitted) {
    return requireNonNull(INSTALLED.get()).dropDeadNodes(fitted);
  }

  /** Returns a transform with the same standardiser, tree and kernels, on another spectrum. */
  public static FittedCst withSpectrum(FittedCst fitted, Spectrum spectrum) {
    return requireNonNull(INSTALLED.get()).replaceSpectrum(fitted, spectrum);
  }

  /** Tells whether a readout that learns from the fitted rows' features is sure to be misled. */
  public static boolean needsCrossFitting(FittedCst fitted) {
    return requireNonNull(INSTALLED.get()).misleads(fitted);
  }

  protected abstract boolean misleads(FittedCst fitted);

  protected abstract FittedCst replaceSpectrum(FittedCst fitted, Spectrum spectrum);

  protected abstract FittedCst refit(Cst cst, FittedCst fitted, Matrix rows);

  protected abstract FittedCst dropDeadNodes(FittedCst fitted);
}
