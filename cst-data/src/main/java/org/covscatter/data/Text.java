package org.covscatter.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Users' text, in messages and in files that a spreadsheet may open. */
final class Text {
  private static final int LONGEST_QUOTED = 60;
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("[+-](\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Text() {}

  /** Quotes a cell for a message: short, on one line, and free of terminal codes. */
  static String quote(String text) {
    String start =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    return "'" + oneLine(start) + "'";
  }

  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  static String list(List<String> texts, int most) {
    return texts.stream().limit(most).map(Text::quote).collect(Collectors.joining(", "))
        + (texts.size() > most ? " and " + (texts.size() - most) + " more" : "");
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Gives an accented letter one spelling: macOS stores the accent apart. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Puts an apostrophe before text that a spreadsheet would run. */
  static String defuse(String text) {
    return isFormula(text) && !PLAIN_NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #defuse}. */
  static String restore(String text) {
    return text.startsWith("'") && isFormula(text) ? text.substring(1) : text;
  }

  /** Looks past apostrophes, so that text which already starts with one comes back whole. */
  private static boolean isFormula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0;
  }
}
