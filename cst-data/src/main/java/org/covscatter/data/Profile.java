package org.covscatter.data;

/** What all the cells of one column held. */
@SuppressWarnings("EnumOrdinal") // Counted for every cell, so an EnumMap of boxes is too slow.
final class Profile {
  private static final int KINDS = Kind.values().length;

  private final int[] counts = new int[KINDS];
  private final int[] firstRows = new int[KINDS];
  private int numbers;
  private int fractions;
  private boolean infinite;
  private boolean zeroPadded;
  private boolean rising = true;
  private double previous = Double.NEGATIVE_INFINITY;
  private double largestCertain;

  /** Returns the profile of a column in an array: measurements, not yet looked at. */
  static Profile ofMeasurements() {
    Profile profile = new Profile();
    profile.numbers = 1;
    profile.fractions = 1;
    profile.infinite = true;
    return profile;
  }

  void add(int row, Kind kind, NumberParser parser) {
    if (counts[kind.ordinal()]++ == 0) {
      firstRows[kind.ordinal()] = row;
    }
    double value = parser.value();
    rising &= value > previous;
    previous = value;
    if (kind.isNumber()) {
      numbers++;
      fractions += value == Math.rint(value) ? 0 : 1;
      infinite |= Double.isInfinite(value);
      zeroPadded |= parser.zeroPadded();
      if (kind != Kind.POINT_OR_THOUSANDS
          && kind != Kind.COMMA_OR_THOUSANDS
          && Math.abs(value) > largestCertain) {
        largestCertain = Math.abs(value);
      }
    }
  }

  boolean has(Kind kind) {
    return counts[kind.ordinal()] > 0;
  }

  int firstRow(Kind kind) {
    return firstRows[kind.ordinal()];
  }

  boolean isEmpty() {
    return numbers == 0 && !has(Kind.WORD);
  }

  /** Leans to numbers, where a word is an error, since a column of words is merely left out. */
  boolean isNumeric() {
    int words = counts[Kind.WORD.ordinal()];
    return numbers > 0 && (numbers >= words || fractions * 10L > words);
  }

  boolean isWords() {
    return !isEmpty() && !isNumeric();
  }

  boolean isWholeNumbers() {
    return isNumeric() && fractions == 0;
  }

  boolean mayHaveGaps() {
    return infinite || has(Kind.MISSING);
  }

  boolean isZeroPadded() {
    return zeroPadded;
  }

  boolean isRising() {
    return rising;
  }

  /** Returns the largest magnitude among the numbers whose mark is not in doubt. */
  double largestCertain() {
    return largestCertain;
  }
}
