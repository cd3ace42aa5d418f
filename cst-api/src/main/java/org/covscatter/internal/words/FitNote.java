package org.covscatter.internal.words;

import org.covscatter.Note;

/** The kinds of note that fitting a transform gives. */
public enum FitNote implements Note.Kind {
  UNSTABLE_FILTERS(Note.Severity.WARNING),
  INDEFINITE_ESTIMATE(Note.Severity.WARNING),
  GRAPH_MATCHED_BY_POSITION(Note.Severity.WARNING),
  GRAPH_NODES_LEFT_OUT(Note.Severity.WARNING),
  DEAD_FILTERS(Note.Severity.ADVICE),
  NEEDS_CROSS_FITTING(Note.Severity.ADVICE),
  CHANCE_NEIGHBOURS(Note.Severity.ADVICE);

  private final Note.Severity severity;

  FitNote(Note.Severity severity) {
    this.severity = severity;
  }

  @Override
  public Note.Severity severity() {
    return severity;
  }
}
