package org.covscatter.baselines.internal;

import org.covscatter.Matrix;

/** Rows that are read a slice at a time, so that they need never be held all at once. */
public interface RowSource {
  int rows();

  int columns();

  /** Returns the fewest rows that are worth a call of {@link #read}. */
  default int fewestRows() {
    return 1;
  }

  /** Writes so many rows, from {@code first} on, to the start of the array, one after another. */
  void read(int first, int count, double[] slice);

  /** Returns the rows of a matrix. */
  static RowSource of(Matrix matrix) {
    return new RowSource() {
      @Override
      public int rows() {
        return matrix.rows();
      }

      @Override
      public int columns() {
        return matrix.columns();
      }

      @Override
      public void read(int first, int count, double[] slice) {
        for (int row = 0; row < count; row++) {
          matrix.copyRow(first + row, slice, row * matrix.columns());
        }
      }
    };
  }
}
