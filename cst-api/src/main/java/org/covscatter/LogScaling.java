package org.covscatter;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.covscatter.internal.math.Asinh;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Puts features on a scale that is nearly logarithmic, yet smooth through 0, and standardises them.
 * Features that summarise whole nodes, as the aggregation {@code summary} gives, need this scaling:
 * their sizes differ by orders of magnitude, and classes differ in the ratios between them.
 * Immutable.
 *
 * <p>A feature f becomes (asinh(f/unit) − centre)/spread. The unit is 0.3·s + 10⁻⁶·s<sub>max</sub>,
 * where s is the feature's root mean square over the fitted rows and s<sub>max</sub> the largest s.
 * The centre is the mean of asinh(f/unit) over those rows, and the spread is its population
 * standard deviation plus 0.001.
 *
 * <pre>{@code
 * LogScaling scaling = LogScaling.fit(cst.transform(rows));
 * Matrix scaled = scaling.apply(cst.transform(newRows));
 * }</pre>
 */
public final class LogScaling {
  private static final double OWN_SHARE = 0.3;
  private static final double LARGEST_SHARE = 1e-6;
  private static final double LEAST_SPREAD = 1e-3;

  private final double[] units;
  private final double[] centres;
  private final double[] spreads;

  private LogScaling(double[] units, double[] centres, double[] spreads) {
    this.units = units;
    this.centres = centres;
    this.spreads = spreads;
  }

  /** Fits to the features of some rows. No labels are needed. */
  public static LogScaling fit(Matrix features) {
    return fit(List.of(features));
  }

  /**
   * Fits to features that come in chunks, which are iterated twice.
   *
   * @throws InvalidInputException if there are no rows, or a value is not finite
   */
  public static LogScaling fit(Iterable<Matrix> chunks) {
    return fit(chunks, 1, variances -> Math.sqrt(variances[0]) + LEAST_SPREAD);
  }

  /**
   * Fits a scaling under which every node of the tree weighs the same, as {@code scaling=node}
   * does. A node's features share one unit, for which s is their root mean square together. They
   * also share one spread, the square root of the sum of their variances plus 10⁻⁶ each, and so
   * keep their relative sizes.
   *
   * @param featuresPerNode the number of the aggregation's outputs
   */
  public static LogScaling fitByNode(Iterable<Matrix> chunks, int featuresPerNode) {
    return fit(
        chunks,
        featuresPerNode,
        variances ->
            Math.sqrt(
                Vectors.sum(variances, 0, variances.length)
                    + variances.length * LEAST_SPREAD * LEAST_SPREAD));
  }

  /**
   * Each run of {@code run} features shares a unit, and a spread that {@code spread} takes from
   * their variances.
   */
  private static LogScaling fit(
      Iterable<Matrix> chunks, int run, ToDoubleFunction<double[]> spread) {
    double[] units = unitsOf(chunks, run);
    double[] centres = new double[units.length];
    double[] squares = new double[units.length];
    double[] values = new double[units.length];
    double[] workspace = new double[units.length];
    double rows = 0;
    for (Matrix chunk : chunks) {
      for (int row = 0; row < chunk.rows(); row++) {
        chunk.copyRow(row, values, 0);
        Asinh.apply(values, units, workspace);
        double share = 1 / ++rows;
        // Welford's update, which is exact for a constant feature.
        for (int i = 0; i < values.length; i++) {
          workspace[i] = values[i] - centres[i];
        }
        Vectors.addScaled(centres, share, workspace);
        for (int i = 0; i < values.length; i++) {
          squares[i] += workspace[i] * workspace[i] * (1 - share);
        }
      }
    }
    return new LogScaling(units, centres, byRun(Vectors.times(1 / rows, squares), run, spread));
  }

  /** Replaces each value by a function of all the values in its run. */
  private static double[] byRun(double[] values, int run, ToDoubleFunction<double[]> function) {
    if (run < 1 || values.length % run != 0) {
      throw InvalidInputException.of(
          "%d features are no whole nodes of %d each", values.length, run);
    }
    double[] results = new double[values.length];
    for (int first = 0; first < values.length; first += run) {
      Arrays.fill(
          results,
          first,
          first + run,
          function.applyAsDouble(Arrays.copyOfRange(values, first, first + run)));
    }
    return results;
  }

  private static double[] unitsOf(Iterable<Matrix> chunks, int run) {
    double[] squares = {};
    double rows = 0;
    for (Matrix chunk : chunks) {
      squares = rows == 0 ? new double[chunk.columns()] : squares;
      requireWidth(chunk, squares.length);
      double[] values = new double[squares.length];
      for (int row = 0; row < chunk.rows(); row++, rows++) {
        chunk.copyRow(row, values, 0);
        Vectors.addSquares(squares, values);
      }
    }
    double[] sizes =
        byRun(
            Vectors.times(1 / rows, squares),
            run,
            means -> Math.sqrt(Vectors.sum(means, 0, run) / run));
    double largest = Arrays.stream(sizes).max().orElse(Double.NaN);
    if (rows == 0 || !Double.isFinite(largest)) {
      throw new InvalidInputException("the log scaling needs one or more rows of finite features");
    }
    return Vectors.of(
        sizes.length, i -> largest == 0 ? 1 : OWN_SHARE * sizes[i] + LARGEST_SHARE * largest);
  }

  /**
   * Returns the scaling with these {@link #parameters}.
   *
   * @throws InvalidInputException unless they are finite, with units and spreads above 0
   */
  public static LogScaling of(Matrix parameters) {
    if (parameters.rows() != 3
        || !Matrices.isFinite(parameters)
        || !DoubleStream.concat(Arrays.stream(parameters.row(0)), Arrays.stream(parameters.row(2)))
            .allMatch(value -> value > 0)) {
      throw new InvalidInputException(
          "a log scaling needs three rows of finite values: units above 0, centres, and spreads above 0");
    }
    return new LogScaling(parameters.row(0), parameters.row(1), parameters.row(2));
  }

  /** Returns three rows, with a column for each feature: the units, the centres and the spreads. */
  public Matrix parameters() {
    return Matrix.of(new double[][] {units, centres, spreads});
  }

  /** Scales each row of features. Columns are matched by position. */
  public Matrix apply(Matrix features) {
    requireWidth(features, units.length);
    double[] values = new double[units.length];
    double[] workspace = new double[units.length];
    return Matrices.of(
        features.rows(),
        values.length,
        row -> {
          features.copyRow(row, values, 0);
          Asinh.apply(values, units, workspace);
          for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - centres[i]) / spreads[i];
          }
          return values;
        });
  }

  /** Returns each feature's largest slope, which it has at 0. */
  double[] slopes() {
    return Vectors.of(units.length, i -> 1 / (units[i] * spreads[i]));
  }

  /** Turns a gradient by the scaled features into one by the features. */
  Matrix pullBack(Matrix features, Matrix gradient) {
    return Matrices.of(
        features.rows(),
        units.length,
        row -> {
          double[] values = features.row(row);
          double[] slopes = gradient.row(row);
          Arrays.setAll(slopes, i -> slopes[i] / spreads[i] / Math.hypot(units[i], values[i]));
          return slopes;
        });
  }

  private static void requireWidth(Matrix features, int width) {
    if (features.columns() != width) {
      throw InvalidInputException.of(
          "the log scaling takes %d features, but got %d", width, features.columns());
    }
  }
}
