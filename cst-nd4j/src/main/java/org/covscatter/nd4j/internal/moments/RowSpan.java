package org.covscatter.nd4j.internal.moments;
import java.io.Serializable;
import org.covscatter.Matrix;

/** The rows {@code from} to {@code to − 1} of a matrix. */
record RowSpan(Matrix matrix, int from, int to) implements Serializable {
static RowSpan all(Matrix matrix) {
return new RowSpan(matrix, 0, matrix.rows());
}
}
