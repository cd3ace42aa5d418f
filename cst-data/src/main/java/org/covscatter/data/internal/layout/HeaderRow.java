package org.covscatter.data.internal.layout;

import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.text.LineRange;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * What the user said about a file's header.
 *
 * @param line the header's first line, from 1, or 0 for no header
 * @param last its last line
 * @param exact whether it was given as a range, so that every line under it is data
 * @param binding false if it was given for the first file only, and may not fit this one
 */
public record HeaderRow(long line, long last, boolean exact, boolean binding) {
  /** Reads a line's number, or a range such as {@code 1-2}. */
  public static HeaderRow parse(String text, boolean binding) {
    if (text.matches("\\+?0+(-0+)?")) {
      return new HeaderRow(0, 0, text.contains("-"), binding);
    } else if (!text.matches("\\+?\\d+(-\\d+)?")) {
      throw InvalidInputException.of(
          "%s counts from 1, with 0 for no header, and takes a line or a range like 1-2, not %s",
          UserOption.HEADER_ROWS, Text.quote(text));
    }
    LineRange lines = LineRange.parse(text.replace("+", ""), UserOption.HEADER_ROWS);
    return new HeaderRow(lines.first(), lines.last(), text.contains("-"), binding);
  }
}
