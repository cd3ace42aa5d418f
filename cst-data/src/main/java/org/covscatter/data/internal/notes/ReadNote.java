package org.covscatter.data.internal.notes;

import org.covscatter.Note;
import org.covscatter.Note.Severity;

/** The kinds of note that reading a table can give. */
public enum ReadNote implements Note.Kind {
  /** The number of rows, with the ID and the target. */
  ROWS_READ(Severity.FACT),
  /** The features, and why each other column was left out. */
  COLUMNS_USED(Severity.FACT),
  /** Text that is not UTF-8 was read as Windows-1252. */
  ASSUMED_ENCODING(Severity.WARNING),
  /** Commas would also have split the lines evenly. */
  SPLIT_AT_SPACES(Severity.WARNING),
  CHOSE_SHEET(Severity.FACT),
  CHOSE_ARRAY(Severity.FACT),
  /** An array's three axes were read as samples, channels and time. */
  SERIES_AXES(Severity.FACT),
  /** The table starts under a marker line, as in a file from GEO. */
  TABLE_AFTER_MARKER(Severity.FACT),
  /** Titles, units or a ruled line above the data were skipped. */
  SKIPPED_LINES(Severity.FACT),
  SKIPPED_FOOTER(Severity.FACT),
  /** A row of numbers was taken for the header. */
  NUMERIC_HEADER(Severity.WARNING),
  /** A row that may be a header was kept as a sample. */
  POSSIBLE_HEADER(Severity.WARNING),
  /** Another table may start under an empty line. */
  EMPTY_LINE(Severity.WARNING),
  /** The rows are named like brain regions, so the table may need transposing. */
  REGIONS_IN_ROWS(Severity.WARNING),
  /** A FreeSurfer table was transposed, though no option asked for it. */
  TRANSPOSED(Severity.FACT),
  /** Some columns were left out before transposing. */
  NON_SAMPLE_COLUMNS(Severity.FACT),
  /** Some columns of a transposed table are named unlike the other samples. */
  DOUBTFUL_SAMPLES(Severity.WARNING),
  UNITS_DROPPED(Severity.FACT),
  BRACKETS_AS_MINUS(Severity.FACT),
  THOUSANDS_SEPARATORS(Severity.FACT),
  /** Points that could separate thousands were read as decimal points. */
  ASSUMED_DECIMAL_POINT(Severity.WARNING),
  STACKED(Severity.FACT),
  /** Stacked files have IDs in common. */
  SHARED_IDS(Severity.WARNING),
  /** The join is not on the first file's ID. */
  JOINED_ON_OTHER_COLUMN(Severity.FACT),
  /** IDs matched only without a prefix or a suffix. */
  ID_PART_IGNORED(Severity.FACT),
  /** Rows with the same ID got the same label. */
  SHARED_LABELS(Severity.FACT),
  JOINED_BY_ORDER(Severity.FACT),
  /** The joined files look like a train file and a test file. */
  JOINED_SIDE_BY_SIDE(Severity.WARNING),
  /** Rows that the join didn't match were left out. */
  UNMATCHED_ROWS(Severity.FACT),
  /** Rows that the file of labels lacks were kept. */
  UNLABELED_ROWS(Severity.FACT),
  FILLED_MISSING(Severity.FACT),
  /** Rows with missing values were left out. */
  DROPPED_ROWS(Severity.FACT),
  /** A model's columns were found under R's spelling of their names. */
  MATCHED_R_NAMES(Severity.FACT),
  /** A model's columns were found by position. */
  MATCHED_BY_POSITION(Severity.FACT),
  /** A feature may be an ID. */
  POSSIBLE_ID(Severity.WARNING),
  /** The ID may be a feature. */
  DOUBTFUL_ID(Severity.WARNING),
  /** The table has a row for each measurement, and not for each sample. */
  LONG_FORMAT(Severity.WARNING),
  /** A number seems to stand for a missing value. */
  MISSING_CODE(Severity.WARNING),
  /** Some cells lie far from the rest of their column. */
  OUTLIERS(Severity.WARNING),
  /** Some features look like covariates, codes or identifiers. */
  COVARIATES(Severity.WARNING),
  /** Some features look like times or counters. */
  TIMES(Severity.WARNING),
  /** Rows that share a row of labels were made a group. */
  GROUPED_BY_LABEL(Severity.FACT),
  /** A column seems to name subjects whose rows no group keeps together. */
  REPEATED_SUBJECTS(Severity.WARNING);

  private final Severity severity;

  ReadNote(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
