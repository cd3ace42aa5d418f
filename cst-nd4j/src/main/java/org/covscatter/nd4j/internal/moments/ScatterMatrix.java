package org.covscatter.nd4j.internal.moments;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.threads.Workers;

/**
 * Moments kept as the lower triangle of Σ(x − mean)(x − mean)ᵀ, merged as Chan et al. (1979) do.
 */
final class ScatterMatrix implements ColumnMoments {
  private static final long serialVersionUID = 1;
  private static final int TILE_ROWS = 512;

  /** The rows that one worker summarises at a time. They stay in cache between their two passes. */
  private static final int SPAN_ROWS = 2048;

  /** With more columns the product is most of the work, and BLAS's own threads share it well. */
  private static final int WIDEST_SPAN = 256;

  private static final int SPANS_BETWEEN_MERGES = 64;

  private final ColumnMeans centre;

  /** The lower triangle: row i has i + 1 cells. */
  private final double[][] triangle;

  private ScatterMatrix(ColumnMeans centre, double[][] triangle) {
    this.centre = centre;
    this.triangle = triangle;
  }

  static ScatterMatrix of(ColumnMeans centre, List<RowSpan> chunks, int threads) {
    int size = centre.size();
    int height = (int) Math.min(TILE_ROWS, centre.count());
    double[][] triangle = new double[size][];
    BlasThreads bound = BlasThreads.limit(threads, 0.5 * height * size * size);
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray tile = scratch.array(height, size);
      NativeArray sum = scratch.array(size, size);
      centre.forEachCentred(
          chunks,
          (index, row) -> {
            int filled = index % height + 1;
            tile.put((filled - 1L) * size, row, 0, size);
            if (filled == height || index + 1 == centre.count()) {
              Blas.gram(size, filled, tile.at(0, size).transpose(), index < height ? 0 : 1, sum);
            }
          });
      Arrays.setAll(triangle, row -> sum.get((long) row * size, row + 1));
    }
    return new ScatterMatrix(centre, triangle);
  }

  static boolean isWorthSplitting(Matrix rows) {
    return rows.columns() <= WIDEST_SPAN && rows.rows() >= 2 * SPAN_ROWS;
  }

  /**
   * Summarises spans of rows in parallel. They are merged in order, so the threads don't change the
   * result.
   */
  static ScatterMatrix inSpans(Matrix rows, int threads) {
    int spans = (rows.rows() - 1) / SPAN_ROWS + 1;
    ScatterMatrix total = null;
    for (int first = 0; first < spans; first += SPANS_BETWEEN_MERGES) {
      int before = first;
      ScatterMatrix[] parts = new ScatterMatrix[Math.min(SPANS_BETWEEN_MERGES, spans - first)];
      Workers.forEach(
          parts.length,
          threads,
          index -> {
            int from = (before + index) * SPAN_ROWS;
            RowSpan span = new RowSpan(rows, from, from + Math.min(SPAN_ROWS, rows.rows() - from));
            parts[index] = of(ColumnMeans.of(span), List.of(span), 1);
          });
      for (ScatterMatrix part : parts) {
        total = total == null ? part : total.add(part);
      }
    }
    return requireNonNull(total);
  }

  ScatterMatrix add(ScatterMatrix other) {
    double[] shift = centre.distanceTo(other.centre);
    double weight = (double) count() * other.count() / (count() + other.count());
    double[][] sum = new double[shift.length][];
    for (int row = 0; row < sum.length; row++) {
      double[] cells = triangle[row].clone();
      double[] otherRow = other.triangle[row];
      double factor = weight * shift[row];
      for (int column = 0; column < cells.length; column++) {
        cells[column] += otherRow[column] + factor * shift[column];
      }
      sum[row] = cells;
    }
    return new ScatterMatrix(centre.merge(other.centre), sum);
  }

  @Override
  public ColumnMeans centre() {
    return centre;
  }

  @Override
  public ScatterMatrix toScatter(int threads) {
    return this;
  }

  @Override
  public double[] variances() {
    return IntStream.range(0, triangle.length).mapToDouble(i -> triangle[i][i] / count()).toArray();
  }

  @Override
  public Spectrum spectrum(double[] divisors, int threads) {
    return Decomposition.ofCovariance(triangle.length, row -> covariance(row, divisors), threads);
  }

  /** One row of the covariance, up to the diagonal. */
  private double[] covariance(int row, double[] divisors) {
    double[] cells = triangle[row].clone();
    for (int column = 0; column <= row; column++) {
      cells[column] = cells[column] / count() / divisors[row] / divisors[column];
    }
    return cells;
  }
}
