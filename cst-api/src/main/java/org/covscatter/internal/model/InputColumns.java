package org.covscatter.internal.model;

import java.io.Serializable;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.words.ColumnMatcher;

/** The input columns of a transform, and how a later matrix is matched to them. */
public record InputColumns(List<String> names, boolean named) implements Serializable {
  public static InputColumns of(Matrix matrix) {
    return new InputColumns(matrix.columnNames(), matrix.hasColumnNames());
  }

  public int size() {
    return names.size();
  }

  /** Returns these columns of the matrix: by name where both sides have names, else by position. */
  public Matrix select(Matrix matrix) {
    if (named && matrix.hasColumnNames() && !names.equals(matrix.columnNames())) {
      return matrix.selectColumns(ColumnMatcher.match(names, matrix.columnNames()));
    }
    if (matrix.columns() != size()) {
      if (matrix.rows() == 0) {
        return Matrix.builder(0, size()).build();
      }
      throw InvalidInputException.of(
          "the data has %d columns, but the transform was fitted on %d", matrix.columns(), size());
    }
    return matrix;
  }
}
