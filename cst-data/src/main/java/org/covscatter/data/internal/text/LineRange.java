package org.covscatter.data.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * The lines from {@code first} to {@code last}, counted from 1. In a workbook they are its rows.
 */
public record LineRange(long first, long last) {
  public static final LineRange ALL = new LineRange(1, Long.MAX_VALUE);

  private static final Pattern FORM = Pattern.compile("(\\d{1,15})?(-)?(\\d{1,15})?");

  /** Reads {@code 5-90}, {@code 5-}, {@code -90} or {@code 5}, given to the named option. */
  public static LineRange parse(String text, UserOption option) {
    Matcher parts = FORM.matcher(text.strip());
    if (parts.matches()
        && (parts.group(1) != null || parts.group(3) != null)
        && (parts.group(2) != null || parts.group(3) == null)) {
      long first = parts.group(1) == null ? 1 : Long.parseLong(parts.group(1));
      long open = parts.group(2) == null ? first : Long.MAX_VALUE;
      long last = parts.group(3) == null ? open : Long.parseLong(parts.group(3));
      if (first >= 1 && first <= last) {
        return new LineRange(first, last);
      }
    }
    throw InvalidInputException.of(
        "%s counts lines from 1, and takes a range like 5-90, not %s", option, Text.quote(text));
  }

  public boolean hasEnd() {
    return last != Long.MAX_VALUE;
  }

  /** Returns the range as {@link #parse} reads it. */
  @Override
  public String toString() {
    return first + "-" + (hasEnd() ? String.valueOf(last) : "");
  }
}
