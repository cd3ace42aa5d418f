package org.covscatter.data.internal.survey;

/**
 * One end of a column's range: its most extreme value, how often that repeats, and the next value.
 * A code for a missing value shows up as an extreme that repeats and lies far from the next value.
 */
final class ColumnExtreme {
  private static final int MIN_REPEATS = 3;

  /** 1 for the low end. The high end is the low end of the negated values. */
  private final int sign;

  private double extreme = Double.POSITIVE_INFINITY;
  private double next = Double.POSITIVE_INFINITY;
  private int cells;
  private int firstRow;

  ColumnExtreme(int sign) {
    this.sign = sign;
  }

  void add(int row, double value) {
    double signed = sign * value;
    if (signed < extreme) {
      next = extreme;
      extreme = signed;
      cells = 1;
      firstRow = row;
    } else if (signed == extreme) {
      cells++;
    } else if (signed < next) {
      next = signed;
    }
  }

  double value() {
    return sign * extreme;
  }

  /** Returns the second most extreme value. Only values beyond it tell anything new. */
  double next() {
    return sign * next;
  }

  /**
   * Tells whether the value repeats, and is farther from the others than they are from each other,
   * or is well below 0 where nothing else is.
   */
  boolean looksLikeCode(ColumnExtreme otherEnd) {
    double range = Math.abs(otherEnd.value() - next());
    double gap = next - extreme;
    boolean onlyNegative = sign > 0 && extreme < 0 && next >= 0 && gap > range / 20;
    return cells >= MIN_REPEATS && range > 0 && (gap > range || onlyNegative);
  }

  SuspectCells asCode(int column) {
    return new SuspectCells(column, true, value(), cells, firstRow);
  }
}
