package org.covscatter.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;

/**
 * Tells rows that lie far outside the fitted data, from each column's mean and deviation, which
 * every model holds.
 */
public final class FittedRange {
  /**
   * Among n rows none is more than √n deviations from their mean, so the limit for one cell follows
   * that between these.
   */
  private static final double LEAST_CELL_LIMIT = 10;

  private static final double MOST_CELL_LIMIT = 100;

  /** The limit for the root mean square over a row's cells. */
  private static final double ROW_LIMIT = 5;

  private final double[] means;
  private final double[] deviations;
  private final double cellLimit;
  private final double squaresLimit;

  public FittedRange(FittedState state) {
    means = state.standardizer().means();
    deviations =
        state.standardizer().deviations().orElseGet(() -> deviations(state.filters().spectrum()));
    // A covariance that was given says nothing of where the data lay.
    double unknown = state.rows() == 0 ? Double.POSITIVE_INFINITY : 0;
    cellLimit =
        unknown
            + Math.min(
                MOST_CELL_LIMIT, Math.max(LEAST_CELL_LIMIT, Math.sqrt((double) state.rows())));
    squaresLimit = Math.max(ROW_LIMIT * ROW_LIMIT * means.length, cellLimit * cellLimit);
  }

  public double[] deviations() {
    return deviations.clone();
  }

  /** Returns the covariance's diagonal. */
  public static double[] diagonal(Spectrum spectrum) {
    double[] variances = spectrum.variances();
    double remaining = spectrum.rank() < variances.length ? variances[variances.length - 1] : 0;
    double[] diagonal = new double[spectrum.dimension()];
    Arrays.fill(diagonal, remaining);
    double[] weights = new double[diagonal.length];
    for (int vector = 0; vector < spectrum.rank(); vector++) {
      spectrum.eigenvectors().copyRow(vector, weights, 0);
      for (int column = 0; column < diagonal.length; column++) {
        diagonal[column] += weights[column] * weights[column] * (variances[vector] - remaining);
      }
    }
    return diagonal;
  }

  private static double[] deviations(Spectrum spectrum) {
    // Smaller variances were rounded to zero, so a column may vary by this much unseen.
    double least = Spectrum.ZERO_SHARE * spectrum.variances()[0];
    return Arrays.stream(diagonal(spectrum))
        .map(variance -> Math.sqrt(Math.max(variance, least)))
        .toArray();
  }

  /** Returns the places of the rows outside. Their columns are the model's, in its order. */
  public int[] outside(Matrix rows) {
    double[] values = new double[means.length];
    return IntStream.range(0, rows.rows())
        .filter(
            row -> {
              rows.copyRow(row, values, 0);
              return isOutside(values);
            })
        .toArray();
  }

  private boolean isOutside(double[] values) {
    double squares = 0;
    for (int column = 0; column < values.length; column++) {
      double score = (values[column] - means[column]) / deviations[column];
      if (Math.abs(score) > cellLimit) {
        return true;
      }
      squares += score * score;
    }
    return squares > squaresLimit;
  }
}
