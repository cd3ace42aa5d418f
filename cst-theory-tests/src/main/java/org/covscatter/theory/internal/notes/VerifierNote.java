package org.covscatter.theory.internal.notes;

import org.covscatter.Note;
import org.covscatter.Note.Severity;

/** The kinds of note that a verification gives. */
public enum VerifierNote implements Note.Kind {
  /** A user's plugin is installed, but wasn't named, and so wasn't tested. */
  UNTESTED_PLUGIN(Severity.FACT),
  /** How many cases broke a claim that allows some to. */
  FAILURE_RATE(Severity.FACT),
  /** Two of a family's kernels are the same. */
  IDENTICAL_KERNELS(Severity.WARNING),
  /** Changing a plugin's parameter changed nothing. */
  PARAMETER_WITHOUT_EFFECT(Severity.WARNING),
  /** A claim gave two results for one case. */
  UNREPEATABLE_CLAIM(Severity.WARNING),
  /** A plugin declares too little for any bound on the features. */
  NO_STABILITY_CLAIM(Severity.WARNING);

  private final Severity severity;

  VerifierNote(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
