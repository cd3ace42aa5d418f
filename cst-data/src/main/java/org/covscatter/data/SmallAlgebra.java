package org.covscatter.data;

/** The little linear algebra that synthetic data needs, as loops that the JIT vectorises. */
final class SmallAlgebra {
  private SmallAlgebra() {}

  static double[][] multiply(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int row = 0; row < left.length; row++) {
      for (int inner = 0; inner < right.length; inner++) {
        addScaled(product[row], left[row][inner], right[inner]);
      }
    }
    return product;
  }

  static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < transposed.length; column++) {
        transposed[column][row] = matrix[row][column];
      }
    }
    return transposed;
  }

  /** Returns L⁻¹, where L·Lᵀ is the given positive definite matrix and L is lower triangular. */
  static double[][] inverseCholesky(double[][] gram) {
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
        addScaled(inverse[row], -factor[row][column] / factor[row][row], inverse[column]);
      }
    }
    return inverse;
  }

  static void addScaled(double[] sum, double scale, double[] term) {
    for (int place = 0; place < sum.length; place++) {
      sum[place] += scale * term[place];
    }
  }
}
