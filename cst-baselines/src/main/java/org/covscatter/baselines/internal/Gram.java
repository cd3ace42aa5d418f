package org.covscatter.baselines.internal;

import org.covscatter.Matrix;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * A kernel's values, such as dot products, between each row and each train row.
 *
 * @param within the lower triangle for the train rows: row i has i + 1 values
 * @param across a row for each other row
 * @param squaredNorms each other row's value with itself
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Gram(double[][] within, Matrix across, double[] squaredNorms) {
  /** Returns the dot products of the rows, measured from the first train row. */
  public static Gram of(Matrix train, Matrix newRows) {
    return NestedRows.grams(RowSource.of(train), RowSource.of(newRows), new int[] {train.columns()})
        .get(0);
  }

  /** Returns the values among the train rows alone. */
  Gram withinOnly() {
    return new Gram(within, across.selectRows(), new double[0]);
  }

  /** Returns the number of train rows. */
  public int size() {
    return within.length;
  }

  /** Returns the mean of ‖a − b‖² over all pairs of train rows, given their dot products. */
  public double meanSquaredDistance() {
    return 2 * centredTrace(columnMeans(RowWeights.EQUAL), RowWeights.EQUAL) / size();
  }

  /** Returns exp(−‖a − b‖²/ℓ²) for each pair, given their dot products. */
  public Gram gaussian(double squaredLength) {
    double[] norms = Vectors.of(size(), row -> within[row][row]);
    return new Gram(
        Matrices.of(
            size(), row -> Vectors.gaussian(within[row].clone(), norms[row], norms, squaredLength)),
        Matrices.of(
            squaredNorms.length,
            size(),
            row -> Vectors.gaussian(across.row(row), squaredNorms[row], norms, squaredLength)),
        Vectors.of(squaredNorms.length, row -> 1));
  }

  /** Returns each train row's mean value with the train rows. */
  public double[] columnMeans(RowWeights weights) {
    double[] sums = new double[size()];
    for (int row = 0; row < size(); row++) {
      double[] values = within[row];
      double weight = weights.of(row);
      for (int column = 0; column < row; column++) {
        sums[column] += weight * values[column];
      }
      sums[row] += Vectors.sum(weights.scaled(weights.scaled(values)), 0, row + 1);
    }
    return Vectors.times(1.0 / size(), sums);
  }

  /** Returns the trace of the train rows' kernel, were their features centred and weighted. */
  double centredTrace(double[] means, RowWeights weights) {
    double trace = 0;
    for (int row = 0; row < size(); row++) {
      trace += weights.of(row) * (within[row][row] - means[row]);
    }
    return trace;
  }

  /**
   * Returns the lower triangle of that kernel, with a constant added to every cell before it is
   * weighted, and another to the diagonal.
   */
  public NativeArray centred(
      double[] means, RowWeights weights, double everywhere, double onDiagonal, Scratch scratch) {
    NativeArray cells = scratch.array(size(), size());
    double total = weights.mean(means) + everywhere;
    double[] values = new double[size()];
    for (int row = 0; row < size(); row++) {
      double[] given = within[row];
      double shift = total - means[row];
      for (int column = 0; column <= row; column++) {
        values[column] = given[column] - means[column] + shift;
      }
      for (int column = 0; !weights.areEqual() && column <= row; column++) {
        values[column] *= weights.root(row) * weights.root(column);
      }
      values[row] += onDiagonal;
      cells.put((long) row * size(), values, 0, row + 1);
    }
    return cells;
  }
}
