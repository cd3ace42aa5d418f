package org.covscatter.experiments.internal.folds;

import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.experiments.internal.loss.InnerFolds;
import org.covscatter.experiments.spi.LabeledRows;

/**
 * How a choice's error was found, which training reports.
 *
 * @param rows the rows whose errors chose the settings
 * @param neverPredicted the indices of the classes that some of those rows have, and that none was
 *     given
 */
public record HeldOut(LabeledRows rows, Scheme scheme, List<Integer> neverPredicted) {
  /** How train rows were kept from the model that predicted them. */
  public enum Scheme {
    /** Each group, or each row, was left out by itself. */
    LEAVE_ONE_OUT,
    /** The rows were dealt into {@link InnerFolds#folds}. */
    INNER_FOLDS,
    /** A plugin did it in its own way. */
    UNKNOWN
  }

  static HeldOut of(LabeledRows rows, Scheme scheme, Matrix predictions) {
    return new HeldOut(
        rows,
        scheme,
        predictions.columns() == 1
            ? List.of()
            : new ClassScores(predictions, rows.targets()).neverPredicted());
  }
}
