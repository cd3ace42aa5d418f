package org.covscatter.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and users' words, made fit to show. Nothing here depends on the locale. */
public final class Text {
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

  static String number(double value, int digits) {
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
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Escapes text for HTML or SVG, as content or as an attribute's value. */
  static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
