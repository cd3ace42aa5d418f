package org.covscatter.blas.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.internal.threads.Workers;

/**
 * Products with a matrix of far more columns than rows, shared among workers by blocks of columns.
 * BLAS's own threads would spin long after, and slow the transform that follows. The blocks don't
 * depend on the threads, so neither does the result.
 */
public final class WideProducts {
  private static final int BLOCK_COLUMNS = 1024;

  /** The most cells in all partial sums of one Gram matrix. */
  private static final int PARTIAL_CELLS = 1 << 20;

  private WideProducts() {}

  /**
   * Tells whether a matrix of this shape has blocks enough, and small enough partial sums, to
   * share.
   */
  public static boolean suit(int rows, int columns) {
    return gramParts(rows, columns) > 1;
  }

  /** The lower triangle of C ← A·Aᵀ. */
  public static void gram(int rows, int columns, NativeArray a, NativeArray c, int threads) {
    int parts = gramParts(rows, columns);
    try (Scratch scratch = new Scratch()) {
      List<NativeArray> sums =
          IntStream.range(0, parts)
              .mapToObj(part -> part == 0 ? c : scratch.array(rows, rows))
              .toList();
      Workers.forEach(
          parts,
          threads,
          part -> {
            int from = (int) ((long) columns * part / parts);
            int to = (int) ((long) columns * (part + 1) / parts);
            Blas.gram(rows, to - from, a.at(from, columns), 0, sums.get(part));
          });
      // This adds the unwritten upper triangles too, which nothing reads.
      sums.subList(1, parts)
          .forEach(sum -> Blas.addScaled(rows * rows, 1, sum.at(0, rows), c.at(0, rows)));
    }
  }

  /** C ← A·B, where A is {@code rows × inner} and B is {@code inner × columns}. */
  public static void multiply(
      int rows, int columns, int inner, NativeArray a, NativeArray b, NativeArray c, int threads) {
    Workers.forEach(
        (columns - 1) / BLOCK_COLUMNS + 1,
        threads,
        block -> {
          int from = block * BLOCK_COLUMNS;
          Blas.multiply(
              rows,
              Math.min(BLOCK_COLUMNS, columns - from),
              inner,
              a.at(0, inner),
              b.at(from, columns),
              0,
              c.at(from, columns));
        });
  }

  private static int gramParts(int rows, int columns) {
    return (int) Math.min((columns - 1) / BLOCK_COLUMNS + 1, PARTIAL_CELLS / ((long) rows * rows));
  }
}
