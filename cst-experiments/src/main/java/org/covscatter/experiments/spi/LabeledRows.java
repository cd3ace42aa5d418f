package org.covscatter.experiments.spi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Rows with their targets, as {@link Fold#train} and {@link Fold#validation} return them.
 *
 * @param rows the rows, or their features
 * @param targets one column for a number, or a column of 0 and 1 for each class
 * @param groups the number of each row's group. The rows of a group, such as one subject's, are
 *     left out together in cross-validation
 * @param balanced whether each class is to count alike, however many rows it has; see {@link
 *     #weights}
 */
public record LabeledRows(Matrix rows, Matrix targets, List<Integer> groups, boolean balanced) {
  /** Creates rows that all count alike. */
  public LabeledRows(Matrix rows, Matrix targets, List<Integer> groups) {
    this(rows, targets, groups, false);
  }

  /** Checks that there are as many targets and groups as rows. */
  public LabeledRows {
    if (targets.rows() != rows.rows() || groups.size() != rows.rows()) {
      throw InvalidInputException.of(
          "got %d targets and %d groups for %d rows", targets.rows(), groups.size(), rows.rows());
    }
    groups = List.copyOf(groups);
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.rows();
  }

  /**
   * Returns how much each row counts, which is 1 unless the rows are {@link #balanced}. A balanced
   * row counts n/(c·m), where n is the number of rows, c the number of classes among them, and m
   * the number of rows in its own class.
   */
  public double[] weights() {
    if (!balanced) {
      return Vectors.of(size(), row -> 1);
    }
    int[] classes =
        IntStream.range(0, size()).map(row -> Matrices.largestIn(targets, row)).toArray();
    double[] counts = new double[targets.columns()];
    Arrays.stream(classes).forEach(label -> counts[label]++);
    long present = Arrays.stream(counts).filter(count -> count > 0).count();
    return Vectors.of(size(), row -> size() / (present * counts[classes[row]]));
  }

  /** Returns the rows at these indices, counted from 0. */
  public LabeledRows select(int... indices) {
    return new LabeledRows(
        rows.selectRows(indices),
        targets.selectRows(indices),
        Arrays.stream(indices).mapToObj(groups::get).toList(),
        balanced);
  }

  /** Returns all rows but those at these indices. */
  public LabeledRows without(int... indices) {
    BitSet out = new BitSet();
    Arrays.stream(indices).forEach(out::set);
    return select(IntStream.range(0, size()).filter(row -> !out.get(row)).toArray());
  }
}
