package org.covscatter.experiments.internal.trees;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.settings.GraphSetting;

/**
 * What is done to a transform's features before a readout sees them.
 *
 * @param fixed the steps that need no fit
 * @param log whether a {@link LogScaling} follows them, fitted to the fold's fit rows
 * @param crossFit the parts in which the fit rows' features are cross-fitted, 0 for none, or {@link
 *     #BY_DEFAULT}
 */
public record Scaling(FeatureScaling fixed, boolean log, int crossFit) {
  static final Scaling NONE = new Scaling(FeatureScaling.NONE, false, 0);

  /** Stands for a number of parts that {@link #resolved} has yet to find. */
  public static final int BY_DEFAULT = -1;

  private static final int DEFAULT_PARTS = 10;

  /** With more fit rows for each column, a fit row's features are nearly those of a new row. */
  private static final int ENOUGH_ROWS_PER_COLUMN = 10;

  /**
   * The fit rows' features come in slices of this many values, and are kept if they are only a few
   * slices.
   */
  private static final int SLICE_CELLS = 1 << 21;

  private static final int MOST_SLICES_KEPT = 16;

  /** Returns this scaling with the number of parts that it has for a tree on a fold. */
  public Scaling resolved(Settings tree, Fold fold) {
    boolean usesCovariance =
        !GraphSetting.isGraph(tree.estimator())
            && (tree.layers() > 1 || fixed.power() != 0 || !tree.aggregation().equals("identity"));
    if (!usesCovariance || crossFit != BY_DEFAULT) {
      return new Scaling(fixed, log, usesCovariance ? crossFit : 0);
    }
    boolean fewRows = fold.fit().rows() < (long) ENOUGH_ROWS_PER_COLUMN * fold.fit().columns();
    return new Scaling(
        fixed,
        log,
        log && fewRows && SplitFold.canCrossFit(fold, DEFAULT_PARTS) ? DEFAULT_PARTS : 0);
  }

  /** Returns the way from a fold's rows to their features, before any log scaling. */
  UnaryOperator<Matrix> features(FittedCst cst, Fold fold) {
    return SplitFold.crossFitted(
        fold, cst, crossFit, (used, rows) -> fixed.apply(used, used.transform(rows)));
  }

  /** Returns the features that the log scaling is fitted to. */
  Iterable<Matrix> fitFeatures(FittedCst cst, Fold fold) {
    Matrix fit = fold.fit();
    UnaryOperator<Matrix> features = features(cst, fold);
    int height = Math.max(1, SLICE_CELLS / cst.featureNames().size());
    int count = (fit.rows() - 1) / height + 1;
    Supplier<Stream<Matrix>> slices =
        () ->
            IntStream.range(0, count)
                .mapToObj(
                    slice ->
                        features.apply(
                            fit.selectRows(
                                IntStream.range(
                                        slice * height,
                                        (int) Math.min(fit.rows(), (slice + 1L) * height))
                                    .toArray())));
    return count <= MOST_SLICES_KEPT ? slices.get().toList() : () -> slices.get().iterator();
  }
}
