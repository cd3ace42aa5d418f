package org.covscatter.cli.internal.console;

import org.covscatter.Note;
import org.covscatter.Note.Severity;

/** The kinds of note that the command itself gives. */
public enum CommandNote implements Note.Kind {
  /** A command that takes a transform was given a trained model. */
  TRAINED_MODEL(Severity.FACT),
  /** Some rows are far from those that the model was fitted on. */
  ROWS_OUTSIDE(Severity.WARNING),
  /** The columns' means are far from those that the model was fitted on. */
  TABLE_SHIFTED(Severity.WARNING),
  /** Two jars register one class. */
  PLUGIN_REGISTERED_TWICE(Severity.WARNING),
  /** A services file is named for no kind of plugin. */
  UNKNOWN_SERVICES_FILE(Severity.WARNING),
  /** The jars of {@code --plugins} have no services file. */
  NO_PLUGIN_REGISTERED(Severity.WARNING),
  /** The benchmarks ran once, with no warm-up. */
  QUICK_BENCHMARK(Severity.WARNING);

  private final Severity severity;

  CommandNote(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
