package org.covscatter.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.Cautions;
import org.covscatter.report.internal.ExplainedOutput;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;
import org.jspecify.annotations.Nullable;

/**
 * Ranks a predictor's input columns by their effect, which is the prediction's derivative times the
 * column's standard deviation. Start with {@link #of(Predictor)}, {@link #add} the rows to average
 * over, and call {@link #writeReport}. It keeps only sums, so any number of rows can be added. Not
 * thread-safe.
 */
public final class Explanation {
  private static final int MOST_BARS = 25;
  private static final int MOST_LISTED = 1000;

  private final ExplainedOutput output;
  private final List<String> columns;
  private final double[] deviations;
  private final double[] effectSums;
  private final double[] absoluteEffectSums;
  private long rows;

  private Explanation(Predictor predictor, @Nullable String className) {
    output = new ExplainedOutput(predictor, className);
    FittedCst transform = predictor.members().get(0).transform();
    columns = transform.columnNames();
    deviations = transform.columnDeviations();
    effectSums = new double[deviations.length];
    absoluteEffectSums = new double[deviations.length];
  }

  /** Explains the predicted number, or the score of each row's predicted class. */
  public static Explanation of(Predictor predictor) {
    return new Explanation(predictor, null);
  }

  /** Explains the score of one class. */
  public static Explanation of(Predictor predictor, String className) {
    return new Explanation(predictor, className);
  }

  /** Adds rows of the model's input, and returns their {@link Predictor#gradient gradients}. */
  public Matrix add(Matrix input) {
    Matrix gradients = output.gradient(input);
    for (int row = 0; row < gradients.rows(); row++) {
      double[] values = gradients.row(row);
      for (int column = 0; column < values.length; column++) {
        effectSums[column] += values[column] * deviations[column];
        absoluteEffectSums[column] += Math.abs(values[column]) * deviations[column];
      }
    }
    rows += gradients.rows();
    return gradients;
  }

  /** Writes one self-contained HTML page, replacing an earlier file atomically. */
  public void writeReport(Path file) throws IOException {
    page().write(file);
  }

  /**
   * Writes each of the page's figures as an SVG file, and its numbers as CSV, in a folder that is
   * made if need be.
   */
  public void writeFigures(Path folder) throws IOException {
    page().writeFigures(folder);
  }

  private Page page() {
    if (rows == 0) {
      throw new InvalidInputException("there are no rows to rank the columns by");
    }
    List<Integer> ranked =
        IntStream.range(0, effectSums.length)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -absoluteEffectSums[column]))
            .limit(MOST_LISTED)
            .toList();
    return new Page("What moves the model")
        .paragraph(
            Text.format(
                "A column's effect on a row is the derivative of %s by that column, times the column's standard deviation in the training data. "
                    + "Columns are ranked by the mean size of their effect over %s.",
                output.words(), Text.count(rows, "row")))
        .paragraph(Cautions.GRADIENTS)
        .figure(
            "effects of the columns",
            bars(ranked),
            output.hasSigns()
                ? "The strongest columns. On average an orange one raises "
                    + output.words()
                    + ", and a blue one lowers it."
                : "The strongest columns. What raises one class lowers another, so for the effects' signs, explain one class.")
        .table(table(ranked));
  }

  private Svg bars(List<Integer> ranked) {
    BarPlot bars = new BarPlot("mean size of the effect per standard deviation");
    for (int column : ranked.subList(0, Math.min(MOST_BARS, ranked.size()))) {
      String colour = output.hasSigns() ? Svg.colour(effectSums[column] < 0 ? 0 : 1) : Svg.GREY;
      bars.add(columns.get(column), colour, absoluteEffectSums[column] / rows, 0);
    }
    return bars.draw();
  }

  private TextGrid table(List<Integer> ranked) {
    TextGrid grid =
        new TextGrid(
            cells("rank", "column", "mean size", "column's standard deviation", "mean effect"));
    for (int rank = 0; rank < ranked.size(); rank++) {
      int column = ranked.get(rank);
      grid.add(
          cells(
              Integer.toString(rank + 1),
              columns.get(column),
              Text.number(absoluteEffectSums[column] / rows),
              Text.number(deviations[column]),
              Text.number(effectSums[column] / rows)));
    }
    return grid;
  }

  /** Leaves out the last cell, the signed effect, where that has no meaning. */
  private String[] cells(String... all) {
    return output.hasSigns() ? all : Arrays.copyOf(all, all.length - 1);
  }
}
