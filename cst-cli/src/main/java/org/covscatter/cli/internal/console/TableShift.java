package org.covscatter.cli.internal.console;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/** Finds a table whose columns' means are far from a model's, though no single row need be. */
final class TableShift {
  private static final int MIN_ROWS = 5;
  private static final int MOST_NAMED = 3;

  /**
   * The least root mean square shift of the columns' means that gets a note, in fitted standard
   * deviations and on top of sampling error. A single column needs twice as much.
   */
  private static final double MIN_SHIFT = 0.5;

  private final FittedCst model;
  private final double[] means;
  private final double[] sums;
  private long rows;

  TableShift(FittedCst model) {
    this.model = model;
    means = model.columnMeans();
    sums = new double[means.length];
  }

  void add(double[] row) {
    for (int column = 0; column < sums.length; column++) {
      sums[column] += row[column] - means[column];
    }
    rows++;
  }

  /**
   * Returns a note if the table is shifted. A model whose covariance was given has no rows to
   * compare with.
   */
  Optional<Note> note() {
    if (rows < MIN_ROWS || model.fittedRows() == 0) {
      return Optional.empty();
    }
    double[] shifts = Vectors.times(1.0 / rows, sums);
    Vectors.divide(shifts, model.columnDeviations());
    double standardError = Math.sqrt(1.0 / rows + 1.0 / model.fittedRows());
    List<Integer> largest =
        IntStream.range(0, shifts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -Math.abs(shifts[column])))
            .limit(MOST_NAMED)
            .toList();
    if (Vectors.norm(shifts) / Math.sqrt(shifts.length) <= MIN_SHIFT + 3 * standardError
        && Math.abs(shifts[largest.get(0)]) <= 2 * MIN_SHIFT + 5 * standardError) {
      return Optional.empty();
    }
    String columns =
        largest.stream()
            .filter(column -> Math.abs(shifts[column]) > MIN_SHIFT)
            .map(
                column ->
                    Text.format(
                        "%s (%+.1f)", Text.quote(model.columnNames().get(column)), shifts[column]))
            .collect(Collectors.joining(", "));
    return Optional.of(
        Note.of(
            CommandNote.TABLE_SHIFTED,
            "the table as a whole is shifted from the rows that the model was fitted on, most in %s in standard deviations. If another scanner or site caused that, its results are biased; harmonise the tables first.",
            columns));
  }
}
