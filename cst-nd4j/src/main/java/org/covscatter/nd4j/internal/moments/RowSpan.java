package org.covscatter.nd4j.internal.moments;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;

/** The rows {@code from} to {@code to − 1} of a matrix. */
record RowSpan(Matrix matrix, int from, int to) implements Serializable {
  static RowSpan all(Matrix matrix) {
    return new RowSpan(matrix, 0, matrix.rows());
  }

  int rows() {
    return to - from;
  }

  /** Cuts it into spans of about a megabyte, which are worth a thread each. */
  Stream<RowSpan> inBlocks() {
    int step = Math.max(1, (1 << 17) / matrix.columns());
    return IntStream.iterate(from, first -> first < to, first -> first + step)
        .mapToObj(first -> new RowSpan(matrix, first, Math.min(to, first + step)));
  }
}
