package org.covscatter.experiments.internal.loss;

import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.Vectors;

/**
 * Compares predictions with targets. One column is a number, and several are the scores of classes.
 */
public final class Losses {
  private Losses() {}

  /**
   * Returns what settings are chosen by: the mean absolute error, or the scores' mean squared
   * error.
   */
  public static double loss(Matrix predictions, Matrix targets) {
    return Vectors.mean(
        Vectors.of(
            targets.rows(),
            row ->
                ofResiduals(
                    Vectors.plus(predictions.row(row), -1, targets.row(row)),
                    0,
                    targets.columns())));
  }

  /** Returns the loss of one row, whose residuals start at {@code from}. */
  public static double ofResiduals(double[] residuals, int from, int outputs) {
    return outputs == 1
        ? Math.abs(residuals[from])
        : Vectors.sumOfSquares(residuals, from, outputs) / outputs;
  }

  /**
   * Returns what is reported: the mean absolute error, or the share of rows that get a wrong class.
   */
  public static double error(Matrix predictions, Matrix targets) {
    return targets.columns() == 1
        ? Vectors.meanAbsoluteError(predictions.column(0), targets.column(0))
        : Vectors.mean(
            Vectors.of(
                targets.rows(),
                row ->
                    Matrices.largestIn(predictions, row) == Matrices.largestIn(targets, row)
                        ? 0
                        : 1));
  }

  /** Refuses a plugin's predictions unless they have the targets' shape. */
  public static Matrix requireShape(Matrix predictions, int rows, int outputs) {
    if (predictions.rows() != rows || predictions.columns() != outputs) {
      throw InvalidInputException.of(
          "it predicted %d x %d values for %d x %d targets",
          predictions.rows(), predictions.columns(), rows, outputs);
    }
    return predictions;
  }
}
