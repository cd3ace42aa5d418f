package org.covscatter.internal.words;

import org.covscatter.Note;

/** The kinds of bad input that all modules share. A module's own kinds are beside its notes. */
public enum ErrorKind implements Note.Kind {
  /** A table, a tree or a matrix is past a limit, or wouldn't fit in memory. */
  TOO_LARGE,
  /** No installed plugin has the name that was given. */
  UNKNOWN_PLUGIN,
  /** A model file holds a transform, where a trained model is needed. */
  NO_READOUT,
  /** A plugin doesn't do what it declares. */
  FALSE_DECLARATION;

  @Override
  public Note.Severity severity() {
    return Note.Severity.ERROR;
  }
}
