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
 * Rows with their targets.
 *
 * @param rows the rows, or their features
 * @param targets one column for a number, or a column of 0 and 1 for each class
 * @param groups a number for each row. Rows with the same one, such as a subject's, are left out
 *     together
 * @param balanced whether each class is to count alike, however many rows it has; see {@link
 *     #weights}
 */
public record LabeledRows(Matrix rows, Matrix targets, List<Integer> groups, boolean balanced) {
  /** Creates rows that all count alike. */
  public LabeledRows(Matrix rows, Matrix targets, List<Integer> groups) {
    this(rows, targets, groups, false);
  }

  /** Checks that all three have one length. */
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
   * Returns how much each row counts. That is 1, unless the rows are {@link #balanced}: then a row
   * of a class with m of these n rows, which have K classes, counts n/(K·m).
   */
  public double[] weights() {
    if (!balanced) {
      return Vectors.of(size(), row -> 1);
    }
    int[] classes =
        IntStream.range(0, size()).map(row -> Matrices.largestIn(targets, row)).toArray();
    double[] counts = new double[targets.columns()];
    Arrays.stream(classes).forEach(own -> counts[own]++);
    long present = Arrays.stream(counts).filter(count -> count > 0).count();
    return Vectors.of(size(), row -> size() / (present * counts[classes[row]]));
  }

  /** Returns the rows at these places. */
  public LabeledRows select(int... places) {
    return new LabeledRows(
        rows.selectRows(places),
        targets.selectRows(places),
        Arrays.stream(places).mapToObj(groups::get).toList(),
        balanced);
  }

  /** Returns the rows at all other places. */
  public LabeledRows without(int... places) {
    BitSet out = new BitSet();
    Arrays.stream(places).forEach(out::set);
    return select(IntStream.range(0, size()).filter(place -> !out.get(place)).toArray());
  }
}
