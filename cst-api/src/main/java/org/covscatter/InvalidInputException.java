package org.covscatter;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Data, a file or a setting that can't be used. The message is one line that names the cause, fit
 * to show to a user as it is.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Reports a cause found here. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Reports a cause that surfaced as another exception. */
  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Builds the message as {@link String#format} does, in the same way under every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public static InvalidInputException of(String format, @Nullable Object... arguments) {
    return new InvalidInputException(String.format(Locale.ROOT, format, arguments));
  }
}
