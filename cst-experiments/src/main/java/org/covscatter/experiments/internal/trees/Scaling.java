package org.covscatter.experiments.internal.trees;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;

/**
 * What is done to a transform's features before a readout sees them.
 *
 * @param fixed the steps that need no fit
 * @param log whether a {@link LogScaling} follows them, fitted to the fold's fit rows
 */
public record Scaling(FeatureScaling fixed, boolean log) {
  static final Scaling NONE = new Scaling(FeatureScaling.NONE, false);

  /**
   * The fit rows' features come in slices of this many values, and are kept if they are only a few
   * slices.
   */
  private static final int SLICE_CELLS = 1 << 21;

  private static final int MOST_SLICES_KEPT = 16;

  /** Returns the features that the log scaling is fitted to. */
  Iterable<Matrix> fitFeatures(FittedCst cst, Matrix fit) {
    int height = Math.max(1, SLICE_CELLS / cst.featureNames().size());
    int count = (fit.rows() - 1) / height + 1;
    Supplier<Stream<Matrix>> slices =
        () ->
            IntStream.range(0, count)
                .mapToObj(
                    slice ->
                        fixed.apply(
                            cst,
                            cst.transform(
                                fit.selectRows(
                                    IntStream.range(
                                            slice * height,
                                            (int) Math.min(fit.rows(), (slice + 1L) * height))
                                        .toArray()))));
    return count <= MOST_SLICES_KEPT ? slices.get().toList() : () -> slices.get().iterator();
  }
}
