package org.covscatter.experiments.internal.folds;

import java.util.function.UnaryOperator;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.InnerFolds;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.LabeledRows;

/** What studies do with labeled rows, beyond what plugins need. */
public final class Labeled {
  private Labeled() {}

  public static InnerFolds innerFolds(LabeledRows rows) {
    return new InnerFolds(rows.targets(), rows.groups());
  }

  /** Returns the rows with other values, such as their features, and the same targets. */
  public static LabeledRows mapped(LabeledRows rows, UnaryOperator<Matrix> change) {
    return new LabeledRows(
        change.apply(rows.rows()), rows.targets(), rows.groups(), rows.balanced());
  }

  /** Returns the loss of predictions of the rows. */
  public static double loss(Matrix predictions, LabeledRows rows) {
    return Losses.loss(predictions, rows.targets(), rows.weights());
  }
}
