package org.covscatter.internal.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and users' words, made fit to show. Nothing here depends on the locale. */
public final class Text {
  private static final int LONGEST_QUOTED = 60;

  private Text() {}

  /** Formats as {@link String#format} does in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one use.
  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Writes "1 node" or "1,555 nodes". */
  public static String count(long number, String noun) {
    return format("%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Rounds to four significant digits, without trailing zeros: 0.75, 1034, 2.5e-7. */
  public static String number(double value) {
    return number(value, 4);
  }

  /** Rounds to so many significant digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Replaces each control character, which could break a line or steer a terminal, by a space. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  /** Quotes a user's text for a message: short, on one line, and free of terminal codes. */
  public static String quote(String text) {
    String start =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    return "'" + printable(start) + "'";
  }

  /** Quotes the first {@code most} texts, and counts the rest. */
  public static String list(List<String> texts, int most) {
    return texts.stream().limit(most).map(Text::quote).collect(Collectors.joining(", "))
        + (texts.size() > most ? " and " + (texts.size() - most) + " more" : "");
  }

  /** Names a type in words: WaveletFamily becomes "wavelet family". */
  public static String words(Class<?> type) {
    return type.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }

  /** Escapes text for HTML or SVG, as content or as an attribute's value. */
  public static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
