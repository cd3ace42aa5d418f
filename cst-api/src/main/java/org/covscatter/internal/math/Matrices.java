package org.covscatter.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.covscatter.Matrix;

/** Operations on small matrices, held as arrays of rows, for code that has no backend to call. */
public final class Matrices {
  private Matrices() {}

  /** Returns the matrix with these rows. */
  public static double[][] of(int rows, IntFunction<double[]> row) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row);
    return matrix;
  }

  /** Returns the identity. */
  public static double[][] identity(int size) {
    return of(size, row -> Vectors.basis(size, row));
  }

  /** Returns Aᵀ. */
  public static double[][] transpose(double[][] a) {
    return of(a[0].length, column -> Vectors.of(a.length, row -> a[row][column]));
  }

  /** Returns A − B. */
  public static double[][] minus(double[][] a, double[][] b) {
    return of(a.length, row -> Vectors.plus(a[row], -1, b[row]));
  }

  /** Returns A·x. */
  public static double[] apply(double[][] a, double[] x) {
    return Vectors.of(a.length, row -> Vectors.dot(a[row], x));
  }

  /** Returns A·B. It adds whole rows, which the JIT compiles to vector instructions. */
  public static double[][] product(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int row = 0; row < a.length; row++) {
      for (int inner = 0; inner < b.length; inner++) {
        Vectors.addScaled(product[row], a[row][inner], b[inner]);
      }
    }
    return product;
  }

  /** Returns Aᵏ, by repeated squaring. */
  public static double[][] power(double[][] a, long exponent) {
    if (exponent <= 1) {
      return exponent == 1 ? a : identity(a.length);
    }
    double[][] half = power(a, exponent / 2);
    double[][] even = product(half, half);
    return exponent % 2 == 0 ? even : product(even, a);
  }

  /** Returns the Frobenius norm: the root of the sum of all squares. */
  public static double frobenius(double[][] a) {
    return Vectors.norm(Vectors.of(a.length, row -> Vectors.norm(a[row])));
  }

  /** Returns L⁻¹, where L·Lᵀ is the given positive definite matrix and L is lower triangular. */
  public static double[][] inverseCholesky(double[][] gram) {
    int size = gram.length;
    double[][] factor = new double[size][size];
    double[][] inverse = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = gram[row][column];
        for (int inner = 0; inner < column; inner++) {
          rest -= factor[row][inner] * factor[column][inner];
        }
        factor[row][column] = column == row ? Math.sqrt(rest) : rest / factor[column][column];
      }
      inverse[row][row] = 1 / factor[row][row];
      for (int column = 0; column < row; column++) {
        Vectors.addScaled(inverse[row], -factor[row][column] / factor[row][row], inverse[column]);
      }
    }
    return inverse;
  }

  /** Returns a matrix of so many rows, each of the given length. */
  public static Matrix of(int rows, int columns, IntFunction<double[]> row) {
    Matrix.Builder matrix = Matrix.builder(rows, columns);
    for (int index = 0; index < rows; index++) {
      matrix.setRow(index, row.apply(index), 0);
    }
    return matrix.build();
  }

  public static Matrix column(double[] values) {
    return of(values.length, 1, row -> new double[] {values[row]});
  }

  /** Applies a function to each cell. */
  public static Matrix map(Matrix matrix, DoubleUnaryOperator function) {
    return of(
        matrix.rows(),
        matrix.columns(),
        row -> {
          double[] values = matrix.row(row);
          for (int column = 0; column < values.length; column++) {
            values[column] = function.applyAsDouble(values[column]);
          }
          return values;
        });
  }

  public static Matrix transpose(Matrix matrix) {
    return of(matrix.columns(), matrix.rows(), matrix::column);
  }

  /**
   * Returns the same cells, in row order, in rows of another length. One length divides the other.
   */
  public static Matrix reshape(Matrix matrix, int columns) {
    int width = matrix.columns();
    Matrix.Builder result =
        Matrix.builder(Math.toIntExact((long) matrix.rows() * width / columns), columns);
    double[] buffer = new double[Math.max(width, columns)];
    int next = 0;
    for (int row = 0; row < matrix.rows(); ) {
      for (int at = 0; at < buffer.length; at += width) {
        matrix.copyRow(row++, buffer, at);
      }
      for (int at = 0; at < buffer.length; at += columns) {
        result.setRow(next++, buffer, at);
      }
    }
    return result.build();
  }

  /** Returns the mean of matrices of one shape. */
  public static Matrix mean(List<Matrix> terms) {
    return of(
        terms.get(0).rows(),
        terms.get(0).columns(),
        row -> {
          double[] mean = new double[terms.get(0).columns()];
          for (Matrix term : terms) {
            for (int column = 0; column < mean.length; column++) {
              mean[column] += term.get(row, column) / terms.size();
            }
          }
          return mean;
        });
  }

  public static double[] columnMeans(Matrix rows) {
    double[] means = new double[rows.columns()];
    double[] values = new double[rows.columns()];
    for (int row = 0; row < rows.rows(); row++) {
      rows.copyRow(row, values, 0);
      Vectors.addScaled(means, 1.0 / rows.rows(), values);
    }
    return means;
  }

  /** Returns each row minus the same vector. */
  public static Matrix minus(Matrix rows, double[] centre) {
    double[] values = new double[rows.columns()];
    return of(
        rows.rows(),
        values.length,
        row -> {
          rows.copyRow(row, values, 0);
          Vectors.addScaled(values, -1, centre);
          return values;
        });
  }

  public static double[] squaredNorms(Matrix rows) {
    double[] values = new double[rows.columns()];
    return Vectors.of(
        rows.rows(),
        row -> {
          rows.copyRow(row, values, 0);
          return Vectors.sumOfSquares(values, 0, values.length);
        });
  }

  /** Returns the index of a row's largest value, the first if several are equal. */
  public static int largestIn(Matrix matrix, int row) {
    int best = 0;
    for (int column = 1; column < matrix.columns(); column++) {
      best = matrix.get(row, column) > matrix.get(row, best) ? column : best;
    }
    return best;
  }

  public static boolean isFinite(Matrix matrix) {
    double[] values = new double[matrix.columns()];
    double[] zeros = new double[matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      matrix.copyRow(row, values, 0);
      Vectors.addScaled(zeros, 0, values); // Only a value that isn't finite gives no 0.
    }
    return Vectors.sum(zeros, 0, zeros.length) == 0;
  }
}
