package org.covscatter.internal.sampling;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.words.Text;

/**
 * The parts into which cross-fitting deals the fit rows. Each part's features come from the
 * covariance of the other parts. Copies of a row share a part, since a covariance that has seen one
 * has seen them all. Immutable.
 */
public final class CrossFitParts {
  private static final int FEWEST_ROWS_OF_A_COVARIANCE = 2;

  private final Matrix rows;
  private final RowIndex index;
  private final int[] partOfRow;
  private final int count;

  /** {@code deal} gets the first copy of each row, and returns the rows of each part. */
  public CrossFitParts(Matrix rows, Function<int[], List<int[]>> deal) {
    this.rows = rows;
    index = new RowIndex(rows);
    partOfRow = new int[rows.rows()];
    List<int[]> parts = deal.apply(index.firstCopies());
    count = parts.size();
    for (int part = 0; part < count; part++) {
      for (int row : parts.get(part)) {
        partOfRow[row] = part;
      }
    }
  }

  /**
   * Deals the sampler's groups at random, or cuts them into consecutive parts if the rows have
   * times.
   */
  public static CrossFitParts of(
      Matrix rows, int count, RowSampler sampler, Optional<double[]> times, long seed) {
    return new CrossFitParts(
        rows,
        copies -> {
          RowSampler joined = sampler.divisible().joining(copies);
          return times
              .map(order -> joined.consecutiveFolds(count, order))
              .orElseGet(() -> joined.folds(count, seed));
        });
  }

  /** Refuses a number of parts other than 0, which turns cross-fitting off, or 2 and more. */
  public static int requireCount(int count) {
    if (count < 0 || count == 1) {
      throw InvalidInputException.of(
          "cross-fit must be 0 for none, or 2 or more parts, but is %d", count);
    }
    return count;
  }

  public int count() {
    return count;
  }

  /** Tells whether each part leaves enough rows for a covariance. */
  public boolean leavesEnoughRows() {
    int[] sizes = new int[count];
    Arrays.stream(partOfRow).forEach(part -> sizes[part]++);
    return Arrays.stream(sizes)
        .allMatch(size -> partOfRow.length - size >= FEWEST_ROWS_OF_A_COVARIANCE);
  }

  /** Returns the fit rows outside a part. */
  public Matrix rowsOutside(int part) {
    if (!leavesEnoughRows()) {
      throw InvalidInputException.of(
          "cross-fitting needs %d rows outside each part, but these %s have too few groups or different rows",
          FEWEST_ROWS_OF_A_COVARIANCE, Text.count(partOfRow.length, "row"));
    }
    return rows.selectRows(
        IntStream.range(0, partOfRow.length).filter(row -> partOfRow[row] != part).toArray());
  }

  /**
   * Computes the features of some rows part by part, and returns them in the rows' order.
   *
   * @param features gets a part and the rows that are in it. Rows that are no fit rows come as the
   *     part −1
   */
  public Matrix map(Matrix given, BiFunction<Integer, Matrix, Matrix> features) {
    return byPart(given, row -> partOf(given.row(row)), features);
  }

  /** Does what {@link #map} does, for rows whose parts are known. */
  public static Matrix byPart(
      Matrix given, IntUnaryOperator partOfRow, BiFunction<Integer, Matrix, Matrix> features) {
    Map<Integer, List<Integer>> byPart =
        IntStream.range(0, given.rows())
            .boxed()
            .collect(
                Collectors.groupingBy(partOfRow::applyAsInt, TreeMap::new, Collectors.toList()));
    if (byPart.size() < 2) {
      return features.apply(byPart.keySet().stream().findAny().orElse(-1), given);
    }
    Matrix.Builder all = null;
    for (Map.Entry<Integer, List<Integer>> part : byPart.entrySet()) {
      int[] indices = part.getValue().stream().mapToInt(row -> row).toArray();
      Matrix computed = features.apply(part.getKey(), given.selectRows(indices));
      all = all == null ? Matrix.builder(given.rows(), computed.columns()) : all;
      for (int row = 0; row < indices.length; row++) {
        all.setRow(indices[row], computed.row(row), 0);
      }
    }
    return requireNonNull(all).build();
  }

  /** Returns the part that a row is in, or −1 if it is no fit row. */
  public int partOf(double[] values) {
    int row = index.indexOf(values);
    return row < 0 ? -1 : partOfRow[row];
  }
}
