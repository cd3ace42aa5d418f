package org.covscatter.data.internal.text;

import java.util.Locale;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about how a file's text is cut into rows and cells.
 *
 * @param separator the character between cells, or null to have it found
 * @param lines the lines to read
 */
public record TextHints(@Nullable Character separator, LineRange lines) {
  public static final TextHints NONE = new TextHints(null, LineRange.ALL);

  /** Reads a separator as the user gives it: one character, or its name. */
  public static char separator(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      default -> {
        if (text.length() != 1 || "\"\r\n\0".contains(text)) {
          throw InvalidInputException.of(
              "%s takes one character other than a quote, or tab or space, not %s",
              UserOption.SEPARATORS, Text.quote(text));
        }
        yield text.charAt(0);
      }
    };
  }
}
