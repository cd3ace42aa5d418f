package org.covscatter.experiments.spi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;

/**
 * Rows with their targets.
 *
 * @param rows the rows, or their features
 * @param targets one column for a number, or a column of 0 and 1 for each class
 * @param groups a number for each row. Rows with the same one, such as a subject's, are left out
 *     together
 */
public record LabeledRows(Matrix rows, Matrix targets, List<Integer> groups) {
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

  /** Returns the rows at these places. */
  public LabeledRows select(int... places) {
    return new LabeledRows(
        rows.selectRows(places),
        targets.selectRows(places),
        Arrays.stream(places).mapToObj(groups::get).toList());
  }

  /** Returns the rows at all other places. */
  public LabeledRows without(int... places) {
    BitSet out = new BitSet();
    Arrays.stream(places).forEach(out::set);
    return select(IntStream.range(0, size()).filter(place -> !out.get(place)).toArray());
  }
}
