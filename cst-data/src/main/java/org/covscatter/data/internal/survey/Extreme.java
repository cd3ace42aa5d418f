package org.covscatter.data.internal.survey;

/**
 * The end of a column's range: its most extreme value, how often that repeats, and the next value.
 * Whatever number stands for a missing value, it shows here as one that repeats and stands apart.
 */
final class Extreme {
  private static final int FEWEST_REPEATS = 3;

  /** 1 for the low end. The high end is the low end of the negated values. */
  private final int sign;

  private double least = Double.POSITIVE_INFINITY;
  private double next = Double.POSITIVE_INFINITY;
  private int cells;
  private int firstRow;

  Extreme(int sign) {
    this.sign = sign;
  }

  void see(int row, double value) {
    double signed = sign * value;
    if (signed < least) {
      next = least;
      least = signed;
      cells = 1;
      firstRow = row;
    } else if (signed == least) {
      cells++;
    } else if (signed < next) {
      next = signed;
    }
  }

  double value() {
    return sign * least;
  }

  /** Returns the second most extreme value. Only values beyond it tell anything new. */
  double next() {
    return sign * next;
  }

  /**
   * Tells whether the value repeats, and is farther from the others than they are from each other,
   * or is well below 0 where nothing else is.
   */
  boolean looksLikeCode(Extreme otherEnd) {
    double range = Math.abs(otherEnd.value() - next());
    double gap = next - least;
    boolean onlyNegative = sign > 0 && least < 0 && next >= 0 && gap > range / 20;
    return cells >= FEWEST_REPEATS && range > 0 && (gap > range || onlyNegative);
  }

  Oddity asCode(int column) {
    return new Oddity(column, true, value(), cells, firstRow);
  }
}
