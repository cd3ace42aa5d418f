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
  private final ColumnExtreme[] minima;
  private final ColumnExtreme[] maxima;

  /** For each column, the range in which a value changes no statistic, and can be skipped. */
  private final double[] lows;

  private final double[] highs;

  /** Starts from a sample of rows, in order and spread over the table. Missing values are NaN. */
  public ValueSurvey(int width, List<double[]> sample) {
    columns = new ColumnSurvey[width];
    minima = Stream.generate(() -> new ColumnExtreme(1)).limit(width).toArray(ColumnExtreme[]::new);
    maxima =
        Stream.generate(() -> new ColumnExtreme(-1)).limit(width).toArray(ColumnExtreme[]::new);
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

  public void add(int row, double[] values) {
    for (int column = 0; column < lows.length; column++) {
      double value = values[column];
      if (value < lows[column] || value > highs[column]) {
        ColumnSurvey survey = columns[column];
        if (value < survey.low() || value > survey.high()) {
          survey.add(row, value);
        }
        minima[column].add(row, value);
        maxima[column].add(row, value);
        lows[column] = Math.max(survey.low(), minima[column].next());
        highs[column] = Math.min(survey.high(), maxima[column].next());
      }
    }
  }

  public ColumnShape shape(int column) {
    return columns[column].shape();
  }

  /** Returns what was found, column by column. */
  public List<SuspectCells> suspectCells() {
    Set<Double> codes = new HashSet<>();
    for (int column = 0; column < columns.length; column++) {
      if (columns[column].hasScale() && minima[column].looksLikeCode(maxima[column])) {
        codes.add(minima[column].value());
      }
      if (columns[column].hasScale() && maxima[column].looksLikeCode(minima[column])) {
        codes.add(maxima[column].value());
      }
    }
    List<SuspectCells> found = new ArrayList<>();
    for (int column = 0; column < columns.length; column++) {
      List<SuspectCells> inColumn =
          new ArrayList<>(columns[column].suspectCells(column, columns.length));
      for (ColumnExtreme end : List.of(minima[column], maxima[column])) {
        ColumnExtreme otherEnd = end == minima[column] ? maxima[column] : minima[column];
        // A code found in one column applies to all, except that 0 and 1 are usually real
        // values.
        if (codes.contains(end.value())
            && columns[column].hasScale()
            && (Math.abs(end.value()) > 1 || end.looksLikeCode(otherEnd))
            && inColumn.stream()
                .noneMatch(suspect -> suspect.code() && suspect.value() == end.value())) {
          SuspectCells code = end.asCode(column);
          inColumn.removeIf(
              outlier ->
                  !outlier.code()
                      && outlier.value() == code.value()
                      && outlier.cells() == code.cells());
          inColumn.add(code);
        }
      }
      found.addAll(inColumn);
    }
    return found;
  }
}
