package org.covscatter.experiments.internal.profile;

import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.candidates.TreeModel;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.internal.methods.ProfileMethods;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.RowSampler;

/**
 * One method on one draw of a task, or on one split of a table.
 *
 * @param bank the transform that a family chose; a control has none
 * @param drift how far that transform's features move under a poor covariance, or NaN
 */
public record DrawScore(double error, Optional<FittedCst> bank, double drift) {
  static final int DRIFT_ROWS = 40;

  /** The test rows on which the drift is measured. */
  private static final int MOST_ROWS_MOVED = 200;

  static DrawScore of(FittedChoice fitted) {
    double error = fitted.split().score(fitted.model());
    if (ProfileMethods.CONTROLS.contains(fitted.method())
        || !(fitted.model() instanceof TreeModel model)) {
      return new DrawScore(error, Optional.empty(), Double.NaN);
    }
    return new DrawScore(
        error, Optional.of(model.firstTransform()), drift(model.firstTransform(), fitted.split()));
  }

  /**
   * Returns the mean squared change of the features below the root, over their mean square, when
   * the covariance comes from a few fit rows.
   */
  private static double drift(FittedCst cst, PreparedSplit split) {
    Matrix fit = split.fold().fit();
    long seed = split.fold().seed();
    if (fit.rows() <= DRIFT_ROWS) {
      split
          .fold()
          .addNote(
              Note.of(
                  StudyNote.NO_DRIFT,
                  "it has no drift, which needs more than %d fit rows",
                  DRIFT_ROWS));
      return Double.NaN;
    }
    Matrix few = fit.selectRows(RowSampler.of(fit.rows()).sample(DRIFT_ROWS, seed));
    Matrix rows =
        split
            .test()
            .rows()
            .selectRows(Labeled.innerFolds(split.test()).sampler().sample(MOST_ROWS_MOVED, seed));
    Matrix before = cst.transform(rows);
    Matrix after = cst.withCovarianceOf(few).transform(rows);
    int root = before.columns() / cst.paths().size();
    double change = 0;
    double size = 0;
    for (int row = 0; row < rows.rows(); row++) {
      double[] old = before.row(row);
      change += Math.pow(Vectors.distance(old, after.row(row), root, old.length - root), 2);
      size += Vectors.sumOfSquares(old, root, old.length - root);
    }
    return change / size;
  }
}
