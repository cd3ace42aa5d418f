package org.covscatter.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Checks a column's vectors, and copies blocks of them into matrices. {@code entryNames} names a
 * vector's entries, and is empty if they have no names.
 */
record VectorColumn(String name, int size, List<String> entryNames) implements Serializable {
  /** Values in a block of rows: 2 MB. */
  private static final int BLOCK_CELLS = 1 << 18;

  /** Wide rows come in taller blocks, since each block costs a pass over an N × N matrix. */
  private static final int FEWEST_ROWS = 256;

  private static final int MOST_CELLS = 1 << 23;

  /** The rows that a fit summarises at once. */
  int blockRows() {
    int cells = Math.max(1, size);
    return Math.max(1, Math.min(Math.max(FEWEST_ROWS, BLOCK_CELLS / cells), MOST_CELLS / cells));
  }

  Matrix toMatrix(List<@Nullable Vector> block) {
    Matrix.Builder matrix = Matrix.builder(block.size(), size);
    for (int row = 0; row < block.size(); row++) {
      Vector vector = requirePresent(name, block.get(row));
      requireSize(vector.size());
      double[] values = vector.toArray();
      for (int entry = 0; entry < size; entry++) {
        if (!Double.isFinite(values[entry])) {
          throw InvalidInputException.of(
              "column '%s' holds %s at index %d%s; every value must be a finite number",
              name,
              values[entry],
              entry,
              entryNames.isEmpty() ? "" : " ('" + entryNames.get(entry) + "')");
        }
      }
      matrix.setRow(row, values, 0);
    }
    return entryNames.isEmpty() ? matrix.build() : matrix.build().withColumnNames(entryNames);
  }

  void requireSize(int found) {
    if (found != size) {
      throw InvalidInputException.of(
          "column '%s' holds a vector of length %d, but the length must be %d", name, found, size);
    }
  }

  static Vector requirePresent(String name, @Nullable Vector vector) {
    if (vector == null) {
      throw InvalidInputException.of(
          "column '%s' holds a null; drop or fill such rows first", name);
    }
    return vector;
  }
}
