package org.covscatter;

import org.jspecify.annotations.Nullable;

/**
 * Data, a file or a setting that can't be used. The message is one line that names the cause, fit
 * to show to a user as it is.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private enum General implements Note.Kind {
    INVALID_INPUT;

    @Override
    public Note.Severity severity() {
      return Note.Severity.ERROR;
    }
  }

  private final Note note;

  /** Reports a cause found here. */
  public InvalidInputException(String message) {
    super(message);
    note = Note.of(General.INVALID_INPUT, "%s", message);
  }

  private InvalidInputException(Note note) {
    super(note.toString());
    this.note = note;
  }

  /** Reports a cause that surfaced as another exception. */
  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
    note = Note.of(General.INVALID_INPUT, "%s", message);
  }

  /** Builds the message as {@link String#format} does, in the same way under every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public static InvalidInputException of(String format, @Nullable Object... arguments) {
    return of(General.INVALID_INPUT, format, arguments);
  }

  /** Reports a cause of a particular kind. The kind is otherwise {@code INVALID_INPUT}. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static InvalidInputException of(
      Note.Kind kind, String format, @Nullable Object... arguments) {
    return new InvalidInputException(Note.of(kind, format, arguments));
  }

  /** Returns the cause with its kind, and with the options that it advises. */
  public Note note() {
    return note;
  }
}
