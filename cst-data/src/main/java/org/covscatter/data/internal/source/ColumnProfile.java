package org.covscatter.data.internal.source;

import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.NumberParser;

/**
 * What is known about one column's cells: how many there are of each kind, and whether the numbers
 * are whole, rising or zero-padded.
 */
@SuppressWarnings("EnumOrdinal") // Counted for every cell, so an EnumMap of boxes is too slow.
public final class ColumnProfile {
  private static final int KINDS = CellKind.values().length;

  private final int[] counts = new int[KINDS];
  private final int[] firstRows = new int[KINDS];
  private int numbers;
  private int fractions;
  private boolean zeroPadded;
  private boolean rising = true;
  private double previous = Double.NEGATIVE_INFINITY;
  private double maxUnambiguous;

  /** Returns the profile assumed for a column of a NumPy array, without reading it: fractions. */
  static ColumnProfile ofMeasurements() {
    ColumnProfile profile = new ColumnProfile();
    profile.numbers = 1;
    profile.fractions = 1;
    profile.rising = false;
    return profile;
  }

  /** Adds the cells of a column that continues this one from {@code firstRow} on. */
  void append(ColumnProfile other, int firstRow) {
    for (int kind = 0; kind < KINDS; kind++) {
      firstRows[kind] = counts[kind] == 0 ? firstRow + other.firstRows[kind] : firstRows[kind];
      counts[kind] += other.counts[kind];
    }
    numbers += other.numbers;
    fractions += other.fractions;
    zeroPadded |= other.zeroPadded;
    rising &= other.rising;
    maxUnambiguous = Math.max(maxUnambiguous, other.maxUnambiguous);
  }

  /** Adds the next rows of the same column in the same file, the first of which has this value. */
  void continueWith(ColumnProfile other, int firstRow, double firstValue) {
    append(other, firstRow);
    rising &= firstValue > previous;
    previous = other.previous;
  }

  void add(int row, CellKind kind, NumberParser parser) {
    add(row, kind, parser.value(), parser.zeroPadded());
  }

  void add(int row, CellKind kind, double value, boolean padded) {
    if (counts[kind.ordinal()]++ == 0) {
      firstRows[kind.ordinal()] = row;
    }
    rising = rising && value > previous;
    previous = value;
    if (kind.isNumber()) {
      numbers++;
      fractions += value == Math.rint(value) ? 0 : 1;
      zeroPadded |= padded;
      if (kind != CellKind.POINT_OR_THOUSANDS
          && kind != CellKind.COMMA_OR_THOUSANDS
          && Math.abs(value) > maxUnambiguous) {
        maxUnambiguous = Math.abs(value);
      }
    }
  }

  public boolean has(CellKind kind) {
    return counts[kind.ordinal()] > 0;
  }

  public int count(CellKind kind) {
    return counts[kind.ordinal()];
  }

  public int firstRow(CellKind kind) {
    return firstRows[kind.ordinal()];
  }

  public boolean isEmpty() {
    return numbers == 0 && !has(CellKind.WORD);
  }

  /**
   * Tells whether the column counts as numbers. In doubt it does, since a stray word is then
   * reported, whereas a column of words is merely left out.
   */
  public boolean isNumeric() {
    int words = counts[CellKind.WORD.ordinal()];
    return numbers > 0 && (numbers >= words || fractions * 10L > words);
  }

  public boolean isWords() {
    return !isEmpty() && !isNumeric();
  }

  public boolean isWholeNumbers() {
    return isNumeric() && fractions == 0;
  }

  /** Tells whether the column says only yes or no, as 0 and 1 do. */
  public boolean isFlag() {
    return isWholeNumbers() && maxUnambiguous <= 1 && numbers > 2;
  }

  public boolean isZeroPadded() {
    return zeroPadded;
  }

  public boolean isRising() {
    return rising;
  }

  /** Returns the largest magnitude among the numbers whose decimal mark is not in doubt. */
  double maxUnambiguous() {
    return maxUnambiguous;
  }
}
