package org.covscatter.blas.internal;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.Precision;

/** Native arrays that are released together, on {@link #close}. Belongs to one thread. */
public final class Scratch implements AutoCloseable {
  private static final int CACHE_LINE = 64;

  private final Precision precision;
  private final List<BlockPool.Block> blocks = new ArrayList<>();

  /** Starts a scope for arrays of doubles. */
  public Scratch() {
    this(Precision.FLOAT64);
  }

  public Scratch(Precision precision) {
    this.precision = precision;
  }

  /** Returns {@code rows × columns} cells with arbitrary content. */
  public NativeArray array(long rows, long columns) {
    long bytes = rows * columns * NativeArray.width(precision) + 2 * CACHE_LINE;
    BlockPool.Block block = BlockPool.take(bytes);
    blocks.add(block);
    long aligned = (block.address() + CACHE_LINE - 1) & -CACHE_LINE;
    return new NativeArray(aligned, rows * columns, precision, NativeArray.WINDOW_BITS);
  }

  /** Returns a copy of a matrix. */
  public NativeArray copyOf(Matrix matrix) {
    return array(matrix.rows(), matrix.columns()).putRows(matrix, 0, matrix.rows());
  }

  /** Returns a copy of rows of so many columns. A shorter row leaves its other cells arbitrary. */
  public NativeArray copyOf(double[][] rows, int columns) {
    NativeArray copy = array(rows.length, columns);
    for (int row = 0; row < rows.length; row++) {
      copy.put((long) row * columns, rows[row], 0, rows[row].length);
    }
    return copy;
  }

  @Override
  public void close() {
    blocks.forEach(BlockPool::give);
    blocks.clear();
  }
}
