package org.covscatter.data.internal.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for cells that don't belong in their columns, in one pass, with memory that doesn't grow
 * with the rows.
 */
public final class ValueSurvey {
  private final ColumnSurvey[] columns;

  /** A value between these tells nothing new of its column, and so costs two comparisons. */
  private final double[] lows;

  private final double[] highs;

  /** Starts from a sample of rows, in order and spread over the table. Gaps are NaN. */
  public ValueSurvey(int width, List<double[]> sample) {
    columns = new ColumnSurvey[width];
    lows = new double[width];
    highs = new double[width];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    double[] values = new double[sample.size()];
    for (int column = 0; column < width; column++) {
      int count = 0;
      for (double[] row : sample) {
        values[count] = row[column];
        count += Double.isFinite(row[column]) ? 1 : 0;
      }
      columns[column] = new ColumnSurvey(Arrays.copyOf(values, count));
    }
  }

  public void see(int row, double[] values) {
    for (int column = 0; column < lows.length; column++) {
      double value = values[column];
      if (value < lows[column] || value > highs[column]) {
        ColumnSurvey survey = columns[column];
        survey.see(row, value);
        lows[column] = survey.low();
        highs[column] = survey.high();
      }
    }
  }

  public ColumnShape shape(int column) {
    return columns[column].shape();
  }

  /** Returns what was found, column by column. */
  public List<Oddity> oddities() {
    List<Oddity> found = new ArrayList<>();
    for (int column = 0; column < columns.length; column++) {
      found.addAll(columns[column].oddities(column, columns.length));
    }
    return found;
  }
}
