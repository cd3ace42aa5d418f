package org.covscatter.internal.words;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text of a cell, on its way into the library or out to a file that a spreadsheet may open. */
public final class CellText {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("[+-](\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** A spreadsheet may split at another separator than ours, and so start a cell inside a text. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\t\"\r\n]|^[# ]| $");

  private CellText() {}

  /**
   * Returns the text in Unicode's composed form (NFC), so that names match even if one has its
   * accents stored apart, as on macOS.
   */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /**
   * Returns the form in which two names are equal if they differ only in case, or in how their
   * accents are stored.
   */
  public static String folded(String text) {
    return composed(text).toLowerCase(Locale.ROOT);
  }

  /** Tells whether any character is a digit, as in most IDs and in few headings. */
  public static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  public static String defuse(String text) {
    return isFormula(text) && !PLAIN_NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** Returns the text as a cell of a delimited file: defused, and quoted if need be. */
  public static String forCsv(String text) {
    String safe = defuse(text);
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** Returns the cells as one line of CSV, with its line break. */
  public static String csvLine(List<String> cells) {
    return cells.stream().map(CellText::forCsv).collect(Collectors.joining(",", "", "\n"));
  }

  /** Undoes {@link #defuse}. */
  public static String restore(String text) {
    return text.startsWith("'") && isFormula(text) ? text.substring(1) : text;
  }

  /**
   * Tells whether text starts like a formula after any apostrophes. Skipping them lets text that
   * already starts with one survive {@link #defuse} and {@link #restore}.
   */
  private static boolean isFormula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0;
  }
}
