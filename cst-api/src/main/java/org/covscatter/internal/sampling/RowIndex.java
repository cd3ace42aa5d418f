package org.covscatter.internal.sampling;

import java.util.HashMap;
import java.util.Map;
import org.covscatter.Matrix;

/** Finds a table's rows by their values. Immutable. */
public final class RowIndex {
  private final Matrix rows;

  /**
   * The first row with each content, by a hash of that content. Rows that collide take the next
   * free hash.
   */
  private final Map<Long, Integer> firstRows = new HashMap<>();

  private final int[] firstCopies;

  public RowIndex(Matrix rows) {
    this.rows = rows;
    firstCopies = new int[rows.rows()];
    for (int row = 0; row < rows.rows(); row++) {
      Integer earlier = firstRows.putIfAbsent(slot(rows.row(row)), row);
      firstCopies[row] = earlier == null ? row : earlier;
    }
  }

  /** Returns, for each row, the first row that has the same values. */
  public int[] firstCopies() {
    return firstCopies.clone();
  }

  /** Returns the first row with these values, or −1 if there is none. */
  public int indexOf(double[] values) {
    return firstRows.getOrDefault(slot(values), -1);
  }

  private long slot(double[] values) {
    long slot = 0;
    for (double value : values) {
      slot = Long.rotateLeft((slot + bits(value)) * 0x9E3779B97F4A7C15L, 29);
    }
    for (Integer row = firstRows.get(slot);
        row != null && !hasValues(row, values);
        row = firstRows.get(slot)) {
      slot++;
    }
    return slot;
  }

  private boolean hasValues(int row, double[] values) {
    for (int column = 0; column < values.length; column++) {
      if (bits(rows.get(row, column)) != bits(values[column])) {
        return false;
      }
    }
    return true;
  }

  /** Adding 0 makes −0 equal to 0, and all NaNs have the same bits here. */
  private static long bits(double value) {
    return Double.doubleToLongBits(value + 0.0);
  }
}
