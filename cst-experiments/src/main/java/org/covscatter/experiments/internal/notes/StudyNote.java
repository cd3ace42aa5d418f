package org.covscatter.experiments.internal.notes;

import org.covscatter.Note;
import org.covscatter.Note.Severity;

/** The kinds of note that a study gives. */
public enum StudyNote implements Note.Kind {
  CLASS_COUNTS(Severity.FACT),
  /** Which rows stay together. */
  GROUPS_KEPT(Severity.FACT),
  /** A method used a random part of the rows, to save time. */
  ROWS_SAMPLED(Severity.FACT),
  /** How a file of splits was matched to the data's rows. */
  ROWS_MATCHED(Severity.FACT),
  POOLED_FEATURES_TAKEN(Severity.FACT),
  /** Which of several methods training kept, and how they were compared. */
  METHOD_KEPT(Severity.FACT),
  /** A built-in method used a plugin of the user's. */
  USERS_PLUGIN(Severity.FACT),
  CANDIDATE_SKIPPED(Severity.ADVICE),
  /** A profile had too few rows to measure a family's drift. */
  NO_DRIFT(Severity.FACT),
  FEW_TRAIN_ROWS(Severity.ADVICE),
  UNEVEN_SPLIT(Severity.ADVICE),
  /** The training rows can be recovered from a model's file. */
  MODEL_HOLDS_ROWS(Severity.WARNING),
  CLASSES_AS_NUMBERS(Severity.WARNING),
  CLASSES_DIFFER_IN_CASE(Severity.WARNING),
  /** Some of a split's rows lack a class. */
  CLASS_ABSENT(Severity.WARNING),
  CLASS_NEVER_PREDICTED(Severity.WARNING),
  /** Rows that may belong together are not kept together, or the reverse. */
  GROUPS_IN_DOUBT(Severity.WARNING),
  /** A group is on both sides of a split. */
  GROUP_PARTED(Severity.WARNING),
  SINGLE_GROUP(Severity.WARNING),
  REPEATED_ROWS(Severity.WARNING),
  SERIAL_CORRELATION(Severity.WARNING),
  /** Some rows or columns of an input were not used. */
  LEFT_OUT(Severity.WARNING),
  FEW_HELD_OUT_ROWS(Severity.WARNING),
  WEIGHTS_IGNORED(Severity.WARNING),
  NEEDS_CROSS_FITTING(Severity.WARNING),
  /** The graph's neighbours are no better than chance. */
  CHANCE_NEIGHBOURS(Severity.WARNING),
  NO_INTERVAL(Severity.WARNING),
  REFERENCE_REPLACED(Severity.WARNING),
  /** A method refused the data, threw, or ran out of memory. */
  NO_RESULT(Severity.WARNING),
  /** A plugin gave the note as plain text. */
  FROM_PLUGIN(Severity.WARNING);

  private final Severity severity;

  StudyNote(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
