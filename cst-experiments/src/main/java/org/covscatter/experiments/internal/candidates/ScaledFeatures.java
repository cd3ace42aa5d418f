package org.covscatter.experiments.internal.candidates;

import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.scheduling.Cache;

/**
 * The train rows' features after a fitted scaler, which a search may leave in the fold so that
 * fitting the chosen candidate needn't compute them again.
 *
 * @param products the rows' dot products, if the search needed them
 */
public record ScaledFeatures(Matrix train, Optional<LogScaling> scaler, Optional<Gram> products) {
  private record Key(Settings tree, Scaling scaling) implements Cache.Key<ScaledFeatures> {}

  /** Leaves them in the fold whose train rows they are of. */
  public void keep(Settings tree, Scaling scaling, FoldContext fold) {
    fold.cache().put(new Key(tree, scaling), this);
  }

  /** Returns those that a search has left in the fold, or else computes them. */
  static ScaledFeatures of(Settings tree, Scaling scaling, FittedCst cst, FoldContext fold) {
    return fold.cache()
        .find(new Key(tree, scaling))
        .orElseGet(
            () -> {
              Matrix features = scaling.features(cst, fold.train().rows(), fold);
              Optional<LogScaling> scaler =
                  scaling.fitScaler(
                      tree,
                      cst,
                      scaling.fitFeatures(cst, features, fold),
                      features.columns(),
                      fold);
              return new ScaledFeatures(
                  scaler.map(fitted -> fitted.apply(features)).orElse(features),
                  scaler,
                  Optional.empty());
            });
  }
}
