package org.covscatter.internal.model;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.DoubleBuffer;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.ErrorKind;

/** The cells of a {@link Matrix}: arrays of whole rows, each allocated when first written. */
public final class RowBlocks implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Sized so that a block, with its array header, just fills one region of the G1 collector, which
   * then never copies it. A region is 1/2048 of the heap, rounded up to a power of two; blocks are
   * 4 to 32 MiB.
   */
  private static final int BLOCK_CELLS =
      (int)
              Math.min(
                  1 << 22,
                  Math.max(
                      1 << 19,
                      2
                          * Long.highestOneBit(
                              Runtime.getRuntime().maxMemory() / 2048 / Double.BYTES - 1)))
          - 8;

  /**
   * A matrix of up to 16 MiB has small blocks, since each block of a region's size hastens a
   * marking of the whole heap.
   */
  private static final int MOST_CELLS_IN_SMALL_BLOCKS = 1 << 21;

  private static final int SMALL_BLOCK_CELLS = 1 << 15;

  private static final long ALWAYS_FITS = 1 << 16;
  private static final VarHandle BLOCK = MethodHandles.arrayElementVarHandle(double[][].class);

  private final int rows;
  private final int columns;
  private final int rowsPerBlock;
  private final double[][] blocks;

  public RowBlocks(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw InvalidInputException.of("a matrix can't be %d x %d", rows, columns);
    }
    long cells = (long) rows * columns;
    if (cells > ALWAYS_FITS && cells > Runtime.getRuntime().maxMemory() / Double.BYTES) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%,d x %,d values need %,d MB, but the Java heap is limited to %,d MB;"
              + " work in chunks of rows, or raise %s",
          rows,
          columns,
          cells >> 17,
          Runtime.getRuntime().maxMemory() >> 20,
          UserOption.HEAP);
    }
    this.rows = rows;
    this.columns = columns;
    rowsPerBlock =
        Math.max(
            1,
            (cells <= MOST_CELLS_IN_SMALL_BLOCKS ? SMALL_BLOCK_CELLS : BLOCK_CELLS)
                / Math.max(1, columns));
    blocks = new double[rows == 0 ? 0 : (rows - 1) / rowsPerBlock + 1][];
    if (rows > 0 && cells <= ALWAYS_FITS && blocks.length == 1) {
      blocks[0] = new double[(int) cells]; // No thread will race for it, so it needs no fence.
    }
  }

  /** Lays the rows over the start of a caller's array. */
  public RowBlocks(int rows, int columns, double[] cells) {
    if ((long) rows * columns > cells.length) {
      throw InvalidInputException.of(
          "%,d x %,d values don't fit an array of %,d", rows, columns, cells.length);
    }
    this.rows = rows;
    this.columns = columns;
    rowsPerBlock = Math.max(1, rows);
    blocks = new double[][] {cells};
  }

  /** Refuses a buffer that has too few values left for so many rows. */
  public static void requireRoom(int rows, int columns, DoubleBuffer buffer) {
    if ((long) rows * columns > buffer.remaining()) {
      throw InvalidInputException.of(
          "%,d x %,d values don't fit a buffer with %,d left", rows, columns, buffer.remaining());
    }
  }

  public int rowsPerBlock() {
    return rowsPerBlock;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double[] block(int row) {
    return blocks[row / rowsPerBlock];
  }

  /** Returns where a row starts in its block. */
  public int offset(int row) {
    return row % rowsPerBlock * columns;
  }

  /**
   * Returns the block that holds a row, allocating it if need be. Each writing thread allocates its
   * own, so zeroing runs on all cores and leaves the block in that core's cache.
   */
  public double[] writableBlock(int row) {
    int index = row / rowsPerBlock;
    double[] block = (double[]) BLOCK.getAcquire(blocks, index);
    if (block != null) {
      return block;
    }
    double[] fresh = new double[Math.min(rowsPerBlock, rows - index * rowsPerBlock) * columns];
    double[] rival = (double[]) BLOCK.compareAndExchange(blocks, index, (double[]) null, fresh);
    return rival == null ? fresh : rival;
  }

  /** Allocates the blocks that nobody wrote to. */
  public RowBlocks complete() {
    for (int index = 0; index < blocks.length; index++) {
      writableBlock(index * rowsPerBlock);
    }
    return this;
  }
}
