package org.covscatter.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.support.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.Cautions;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;

/**
 * Ranks a predictor's columns by their effect per standard deviation, from the gradients of some
 * rows. It keeps only sums, so any number of rows can be added. Not thread-safe.
 */
public final class Explanation {
  private static final int MOST_BARS = 25;
  private static final int MOST_LISTED = 1000;

  private final String quantity;
  private final List<String> columns;
  private final double[] deviations;
  private final double[] sums;
  private final double[] sizes;
  private long rows;

  private Explanation(FittedCst transform, String quantity) {
    this.quantity = quantity;
    columns = transform.columnNames();
    deviations = transform.columnDeviations();
    sums = new double[deviations.length];
    sizes = new double[deviations.length];
  }

  /**
   * Starts with no rows. {@code quantity} says what the gradients are of, such as "the predicted
   * age".
   */
  public static Explanation of(Predictor predictor, String quantity) {
    return new Explanation(predictor.members().get(0).transform(), quantity);
  }

  /** Adds rows of {@link Predictor#gradient(Matrix)}. */
  public Explanation add(Matrix gradients) {
    if (gradients.columns() != sums.length) {
      throw InvalidInputException.of(
          "got gradients by %d columns, but the model has %d", gradients.columns(), sums.length);
    }
    for (int row = 0; row < gradients.rows(); row++) {
      double[] values = gradients.row(row);
      for (int column = 0; column < values.length; column++) {
        sums[column] += values[column] * deviations[column];
        sizes[column] += Math.abs(values[column]) * deviations[column];
      }
    }
    rows += gradients.rows();
    return this;
  }

  /** Writes one self-contained HTML page, replacing an earlier file atomically. */
  public void writeReport(Path file) throws IOException {
    if (rows == 0) {
      throw new InvalidInputException("there are no rows to rank the columns by");
    }
    List<Integer> ranked =
        IntStream.range(0, sums.length)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -sizes[column]))
            .limit(MOST_LISTED)
            .toList();
    BarPlot bars = new BarPlot("mean size of the effect per standard deviation");
    TextGrid grid =
        new TextGrid("rank", "column", "mean size", "mean effect", "standard deviation");
    for (int rank = 0; rank < ranked.size(); rank++) {
      int column = ranked.get(rank);
      if (rank < MOST_BARS) {
        bars.add(
            columns.get(column), Svg.colour(sums[column] < 0 ? 0 : 1), sizes[column] / rows, 0);
      }
      grid.add(
          Integer.toString(rank + 1),
          columns.get(column),
          Text.number(sizes[column] / rows),
          Text.number(sums[column] / rows),
          Text.number(deviations[column]));
    }
    new Page("What moves the model")
        .paragraph(
            Text.format(
                "A column's effect on a row is the derivative of %s by that column, times the column's standard deviation in the training data. "
                    + "Columns are ranked by its mean size over %s.",
                quantity, Text.count(rows, "row")))
        .paragraph(Cautions.GRADIENTS)
        .figure(
            bars.draw(),
            "The strongest columns. Colour gives the sign of the mean effect, which the table lists.")
        .table(grid)
        .write(file);
  }
}
