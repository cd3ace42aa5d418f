package org.covscatter.data.internal.survey;

/** What a sample of a column's values looks like. */
public enum ColumnShape {
  FRACTIONS,
  /** Whole numbers that could be counts or measurements, or too few values to tell. */
  WHOLE_NUMBERS,
  /** A few whole numbers, again and again. */
  LEVELS,
  /** Whole numbers that rise from row to row. */
  SERIAL;

  private static final int MIN_VALUES = 10;
  private static final int MAX_LEVELS = 12;

  /** Judges values in row order, of which so many are distinct. */
  static ColumnShape of(double[] values, int distinct) {
    boolean rising = true;
    for (int index = 0; index < values.length; index++) {
      if (values[index] != Math.rint(values[index])) {
        return FRACTIONS;
      }
      rising &= index == 0 || values[index] > values[index - 1];
    }
    if (values.length < MIN_VALUES || distinct < 2) {
      return WHOLE_NUMBERS;
    }
    return rising
        ? SERIAL
        : distinct <= Math.min(MAX_LEVELS, values.length / 4) ? LEVELS : WHOLE_NUMBERS;
  }

  /** Tells whether such a column more likely labels its rows than measures them. */
  public boolean isLabel() {
    return this == LEVELS || this == SERIAL;
  }
}
