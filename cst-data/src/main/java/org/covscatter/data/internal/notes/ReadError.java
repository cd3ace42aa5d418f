package org.covscatter.data.internal.notes;

import org.covscatter.Note;

/** The kinds of bad input that a caller of the reader can tell apart. */
public enum ReadError implements Note.Kind {
  UNSUPPORTED_FORMAT,
  WRONG_ENCODING,
  AMBIGUOUS_SEPARATOR,
  /** A row could be names or data, or two rows could each be the header. */
  AMBIGUOUS_HEADER,
  /** The line that was given for the header has nothing on it. */
  EMPTY_HEADER_LINE,
  /** A row has too many cells or too few. */
  RAGGED_ROW,
  /** Another table seems to follow the first. */
  SECOND_TABLE,
  /** The last row is named like a total or a mean. */
  SUMMARY_ROW,
  NOT_A_NUMBER,
  MIXED_UNITS,
  AMBIGUOUS_DECIMAL_MARK,
  MISSING_VALUE,
  INFINITE_VALUE,
  /** An option names a column that the table lacks. */
  UNKNOWN_COLUMN,
  /** Two columns with different values have the same name. */
  DUPLICATE_COLUMN,
  NO_FEATURES,
  UNKNOWN_SHEET,
  UNKNOWN_ARRAY,
  /** Several variables of a file could be meant. */
  AMBIGUOUS_ARRAY,
  /** A join has no IDs to match, or matches none. */
  NO_COMMON_IDS,
  /** Several columns match the IDs equally well. */
  AMBIGUOUS_JOIN,
  REPEATED_ID,
  /** Files that are matched by row order differ in length. */
  UNEQUAL_ROW_COUNTS,
  /** A join would make another file's copy of the target a feature. */
  TARGET_AS_FEATURE,
  NOT_STACKABLE;

  @Override
  public Note.Severity severity() {
    return Note.Severity.ERROR;
  }
}
