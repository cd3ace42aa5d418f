package org.covscatter.experiments.internal.loss;

import java.util.Arrays;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Compares predictions with targets. One column is a number, and several are the scores of classes.
 */
public final class Losses {
  private Losses() {}

  /**
   * Returns what settings are chosen by: the mean absolute error, or the scores' weighted mean
   * squared error.
   */
  public static double loss(Matrix predictions, Matrix targets, double[] weights) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    return meanFrom(
        0,
        Matrices.of(
            predictions.columns(),
            column ->
                Vectors.products(
                    roots, Vectors.plus(predictions.column(column), -1, targets.column(column)))));
  }

  /**
   * Returns the mean loss of the rows from {@code first} on, given a column of residuals for each
   * output.
   */
  public static double meanFrom(int first, double[][] residuals) {
    int count = residuals[0].length - first;
    double sum = 0;
    for (double[] column : residuals) {
      sum +=
          residuals.length == 1
              ? Vectors.sumOfSizes(column, first, count)
              : Vectors.sumOfSquares(column, first, count);
    }
    return sum / residuals.length / count;
  }

  /** Returns each row's loss. */
  public static double[] byRow(double[][] residuals) {
    double[] losses = new double[residuals[0].length];
    for (double[] column : residuals) {
      if (residuals.length == 1) {
        Vectors.addAbsolute(losses, column);
      } else {
        Vectors.addSquares(losses, column);
      }
    }
    return Vectors.times(1.0 / residuals.length, losses);
  }

  /**
   * Returns what a choice reports: the mean absolute error, or the weighted share of rows that get
   * a wrong class.
   */
  public static double error(Matrix predictions, Matrix targets, double[] weights) {
    return targets.columns() == 1
        ? Vectors.meanAbsoluteError(predictions.column(0), targets.column(0))
        : Vectors.mean(Vectors.products(weights, new ClassScores(predictions, targets).misses()));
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
