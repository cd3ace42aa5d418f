package org.covscatter.experiments.internal.candidates;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.internal.settings.GraphSetting;

/**
 * The way from rows to what a readout sees.
 *
 * @param crossFitted replaces the transform and the fixed scaling, where the rows to predict are
 *     fit rows
 */
record Embedding(
    FittedCst transform,
    FeatureScaling fixed,
    Optional<LogScaling> scaler,
    Optional<UnaryOperator<Matrix>> crossFitted) {
  Matrix of(Matrix rows) {
    Matrix features =
        crossFitted
            .map(ofFitRows -> ofFitRows.apply(rows))
            .orElseGet(() -> fixed.apply(transform, transform.transform(rows)));
    return scaler.map(fitted -> fitted.apply(features)).orElse(features);
  }

  /** A given graph doesn't come from the rows, so other rows don't move it. */
  Embedding withCovarianceOf(Matrix rows) {
    return GraphSetting.isGraph(transform.settings().estimator())
        ? this
        : new Embedding(transform.withCovarianceOf(rows), fixed, scaler, Optional.empty());
  }
}
