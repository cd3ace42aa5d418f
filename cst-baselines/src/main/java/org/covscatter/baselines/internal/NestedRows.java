package org.covscatter.baselines.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;

/**
 * Train rows in native memory, for products over ever more of their leading columns. A tree's
 * features come layer by layer, so each deeper tree only adds to the shallower one's products. The
 * caller holds a {@link BlasThreads}.
 */
public final class NestedRows {
  /** Rows are read in slices of about this many values, which stay in cache. */
  private static final int SLICE_CELLS = 1 << 18;

  /**
   * The other rows that are multiplied at once by the train rows. With fewer, much time goes on
   * loading those again.
   */
  private static final int BLOCK_ROWS = 128;

  private final int size;
  private final int width;

  /** For each depth, the number of leading columns that it has. */
  private final int[] ends;

  private final double[] slice;

  /**
   * Rows are measured from the first, so that columns far from 0 lose no digits in the products.
   */
  private final NativeArray origin;

  private final NativeArray rows;

  private NestedRows(int size, int width, int[] ends, int height, Scratch scratch) {
    this.size = size;
    this.width = width;
    this.ends = ends;
    slice = new double[height * width];
    origin = scratch.array(1, width);
    rows = scratch.array(size, width);
  }

  /** Reads the train rows, which last as long as the scratch. */
  public static NestedRows load(RowSource train, int[] ends, Scratch scratch) {
    int width = train.columns();
    int height =
        Math.min(
            Math.max(train.fewestRows(), SLICE_CELLS / width),
            Math.min(train.rows(), Integer.MAX_VALUE / 2 / width));
    NestedRows nested = new NestedRows(train.rows(), width, ends, Math.max(1, height), scratch);
    nested.read(train, 0, train.rows(), nested.rows);
    return nested;
  }

  /** Returns each depth's dot products, over the columns before each of the rising {@code ends}. */
  public static List<Gram> grams(RowSource train, RowSource newRows, int[] ends) {
    try (Scratch scratch = new Scratch()) {
      return load(train, ends, scratch).grams(newRows);
    }
  }

  int size() {
    return size;
  }

  List<Gram> grams(RowSource newRows) {
    int blocks = (newRows.rows() + BLOCK_ROWS - 1) / BLOCK_ROWS;
    int tallest = blocks == 0 ? 0 : (newRows.rows() + blocks - 1) / blocks;
    List<Matrix.Builder> across =
        Stream.generate(() -> Matrix.builder(newRows.rows(), size)).limit(ends.length).toList();
    double[][] squaredNorms = new double[ends.length][newRows.rows()];
    try (Scratch scratch = new Scratch()) {
      NativeArray block = scratch.array(tallest, width);
      NativeArray sums = scratch.array(Math.max(size, tallest), size);
      for (int first = 0; first < newRows.rows(); first += tallest) {
        int count = Math.min(tallest, newRows.rows() - first);
        read(newRows, first, count, block);
        for (int depth = 0, from = 0; depth < ends.length; from = ends[depth++]) {
          Blas.multiply(
              count,
              size,
              ends[depth] - from,
              block.at(from, width),
              rows.at(from, width).transpose(),
              depth == 0 ? 0 : 1,
              sums.at(0, size));
          for (int row = 0; row < count; row++) {
            across.get(depth).setRow(first + row, sums.get((long) row * size, size), 0);
            squaredNorms[depth][first + row] =
                (depth == 0 ? 0 : squaredNorms[depth - 1][first + row])
                    + Blas.sumOfSquares(
                        ends[depth] - from, block.at((long) row * width + from, width));
          }
        }
      }
      List<Gram> grams = new ArrayList<>();
      for (int depth = 0, from = 0; depth < ends.length; from = ends[depth++]) {
        Blas.gram(size, ends[depth] - from, rows.at(from, width), depth == 0 ? 0 : 1, sums);
        grams.add(
            new Gram(
                Matrices.of(size, row -> sums.get((long) row * size, row + 1)),
                across.get(depth).build(),
                squaredNorms[depth]));
      }
      return grams;
    }
  }

  /**
   * Returns, for each depth, the other rows' products with the train rows times some weights. It
   * turns the weights into ones for the columns first, which for a few of them is far less work
   * than those products.
   *
   * @param weights for each depth, equally many rows with a weight for each train row
   */
  List<Matrix> weigh(RowSource newRows, List<double[][]> weights) {
    int count = weights.get(0).length;
    int height = slice.length / width;
    try (Scratch scratch = new Scratch()) {
      List<Blas.Operand> byColumn = new ArrayList<>();
      for (int depth = 0; depth < ends.length; depth++) {
        byColumn.add(scratch.array(count, ends[depth]).at(0, ends[depth]));
        Blas.multiply(
            count,
            ends[depth],
            size,
            scratch.copyOf(weights.get(depth), size).at(0, size),
            rows.at(0, width),
            0,
            byColumn.get(depth));
      }
      NativeArray block = scratch.array(height, width);
      List<NativeArray> sums =
          Stream.generate(() -> scratch.array(newRows.rows(), count)).limit(ends.length).toList();
      for (int first = 0; first < newRows.rows(); first += height) {
        int taken = Math.min(height, newRows.rows() - first);
        read(newRows, first, taken, block);
        for (int depth = 0; depth < ends.length; depth++) {
          Blas.multiply(
              taken,
              count,
              ends[depth],
              block.at(0, width),
              byColumn.get(depth).transpose(),
              0,
              sums.get(depth).at((long) first * count, count));
        }
      }
      return sums.stream().map(sum -> sum.toMatrix(newRows.rows(), count)).toList();
    }
  }

  /** Copies rows of the source to the start of a native array, measured from the origin. */
  private void read(RowSource source, int first, int count, NativeArray target) {
    int height = slice.length / width;
    for (int done = 0; done < count; done += height) {
      int taken = Math.min(height, count - done);
      source.read(first + done, taken, slice);
      if (done == 0 && target.equals(rows)) {
        origin.put(0, slice, 0, width);
      }
      for (int row = 0; row < taken; row++) {
        long at = (long) (done + row) * width;
        target.put(at, slice, row * width, width);
        Blas.addScaled(width, -1, origin.at(0, width), target.at(at, width));
      }
    }
  }
}
