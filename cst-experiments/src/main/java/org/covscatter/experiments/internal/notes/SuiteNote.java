package org.covscatter.experiments.internal.notes;

import org.covscatter.Note;
import org.covscatter.Note.Severity;

/** The kinds of note that a suite gives. */
public enum SuiteNote implements Note.Kind {
  /** No method was run. */
  PUBLISHED_ALONE(Severity.FACT),
  /** A folder of an archive holds no data set. */
  FOLDER_IGNORED(Severity.WARNING),
  /** The result is only one share of the suite. */
  SHARD(Severity.WARNING),
  /** A method has no score on a data set. */
  PAIR_FAILED(Severity.WARNING),
  /** The ranks leave out data sets on which a method has no score. */
  SETS_LEFT_OUT(Severity.WARNING),
  /** No difference could be significant. */
  TOO_FEW_SETS(Severity.WARNING),
  /** Two data sets are read from the same bytes. */
  SAME_DATA(Severity.WARNING),
  /** A stored result could not be used. */
  RESULT_DAMAGED(Severity.WARNING),
  /** A result could not be stored, or would not be safe to reuse. */
  RESULT_NOT_STORED(Severity.WARNING),
  /** Published scores may be in another metric, or are rounded too far. */
  PUBLISHED_IN_DOUBT(Severity.WARNING);

  private final Severity severity;

  SuiteNote(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
