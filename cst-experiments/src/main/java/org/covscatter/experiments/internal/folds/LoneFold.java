package org.covscatter.experiments.internal.folds;

import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;

/** Makes folds of given rows, outside any study. */
public final class LoneFold {
  private LoneFold() {}

  /** Returns a fold whose work all runs on the caller's thread. */
  public static Fold of(Matrix fit, LabeledRows train, LabeledRows validation, long seed) {
    return new SplitFold(FitRows.of(fit, seed), train, validation, false, seed, Job.alone());
  }
}
