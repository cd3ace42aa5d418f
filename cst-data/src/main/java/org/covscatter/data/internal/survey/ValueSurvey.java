package org.covscatter.data.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for cells that don't belong in their columns, in one pass, with memory that doesn't grow
 * with the rows.
 */
public final class ValueSurvey {
  private final ColumnSurvey[] columns;
  private final Extreme[] bottoms;
  private final Extreme[] tops;

  /** A value between these tells nothing new of its column, and so costs two comparisons. */
  private final double[] lows;

  private final double[] highs;

  /** Starts from a sample of rows, in order and spread over the table. Gaps are NaN. */
  public ValueSurvey(int width, List<double[]> sample) {
    columns = new ColumnSurvey[width];
    bottoms = Stream.generate(() -> new Extreme(1)).limit(width).toArray(Extreme[]::new);
    tops = Stream.generate(() -> new Extreme(-1)).limit(width).toArray(Extreme[]::new);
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
        if (value < survey.low() || value > survey.high()) {
          survey.see(row, value);
        }
        bottoms[column].see(row, value);
        tops[column].see(row, value);
        lows[column] = Math.max(survey.low(), bottoms[column].next());
        highs[column] = Math.min(survey.high(), tops[column].next());
      }
    }
  }

  public ColumnShape shape(int column) {
    return columns[column].shape();
  }

  /** Returns what was found, column by column. */
  public List<Oddity> oddities() {
    Set<Double> codes = new HashSet<>();
    for (int column = 0; column < columns.length; column++) {
      if (columns[column].hasScale() && bottoms[column].looksLikeCode(tops[column])) {
        codes.add(bottoms[column].value());
      }
      if (columns[column].hasScale() && tops[column].looksLikeCode(bottoms[column])) {
        codes.add(tops[column].value());
      }
    }
    List<Oddity> found = new ArrayList<>();
    for (int column = 0; column < columns.length; column++) {
      List<Oddity> own = new ArrayList<>(columns[column].oddities(column, columns.length));
      for (Extreme end : List.of(bottoms[column], tops[column])) {
        Extreme otherEnd = end == bottoms[column] ? tops[column] : bottoms[column];
        // A code holds for the whole table, but 0 and 1 are honest in most columns.
        if (codes.contains(end.value())
            && columns[column].hasScale()
            && (Math.abs(end.value()) > 1 || end.looksLikeCode(otherEnd))
            && own.stream().noneMatch(oddity -> oddity.code() && oddity.value() == end.value())) {
          Oddity code = end.asCode(column);
          own.removeIf(
              far -> !far.code() && far.value() == code.value() && far.cells() == code.cells());
          own.add(code);
        }
      }
      found.addAll(own);
    }
    return found;
  }
}
