package org.covscatter.report.internal;

import org.covscatter.Note;
import org.covscatter.Note.Severity;

/** The kinds of note on a saved model. */
public enum ReportNote implements Note.Kind {
  /** The tree has only its root, and so uses no filter. */
  ONE_LAYER(Severity.FACT),
  /** The lower frame bound counts children that the tree leaves out. */
  PRUNED_TREE(Severity.FACT),
  /** The filters are on a graph that was found in the rows, which Theorem 2 doesn't cover. */
  FOUND_GRAPH(Severity.FACT),
  /** Only the first of a model's members is described. */
  SEVERAL_MEMBERS(Severity.FACT),
  /** The prediction bound is true, but too large to be of use. */
  LOOSE_BOUND(Severity.ADVICE),
  /** The bound between two models doesn't cover their means and deviations. */
  DIFFERENT_STANDARDIZERS(Severity.WARNING);

  private final Severity severity;

  ReportNote(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
