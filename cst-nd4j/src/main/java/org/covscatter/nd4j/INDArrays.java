package org.covscatter.nd4j;

import java.util.Arrays;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.NativeArray;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Copies between {@link Matrix} and ND4J's arrays. Safe to call from any thread. */
public final class INDArrays {
  private INDArrays() {}

  /**
   * Copies an array of any numeric type, order or view. A vector becomes one row.
   *
   * @throws InvalidInputException unless the array is numeric, with one or two axes
   */
  public static Matrix toMatrix(INDArray array) {
    if (array.rank() < 1 || array.rank() > 2 || !array.dataType().isNumerical()) {
      throw InvalidInputException.of(
          "expected a numeric array with 1 or 2 axes, but got %s with shape %s",
          array.dataType(), Arrays.toString(array.shape()));
    }
    int rows = array.rank() == 1 ? 1 : Math.toIntExact(array.shape()[0]);
    int columns = Math.toIntExact(array.shape()[array.rank() - 1]);
    if (rows == 0 || columns == 0) {
      return Matrix.builder(rows, columns).build();
    }
    try (INDArray packed = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', array.shape())) {
      packed.assign(array);
      return cells(packed).toMatrix(rows, columns);
    }
  }

  /** Copies a matrix into a new array of doubles in C order, which the caller owns. */
  public static INDArray toINDArray(Matrix matrix) {
    INDArray array =
        Nd4j.createUninitialized(
            DataType.DOUBLE, new long[] {matrix.rows(), matrix.columns()}, 'c');
    if (matrix.rows() > 0 && matrix.columns() > 0) {
      cells(array).putRows(matrix, 0, matrix.rows());
    }
    return array;
  }

  private static NativeArray cells(INDArray array) {
    return NativeArray.view(array.data().addressPointer().address(), array.length());
  }
}
