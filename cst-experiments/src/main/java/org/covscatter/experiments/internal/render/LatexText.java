package org.covscatter.experiments.internal.render;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** Any text as LaTeX that pdflatex compiles with no package, and its width on the page. */
final class LatexText {
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_NAMES =
      List.of(
          "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
              .split(" ", -1));

  /** The combining accents that LaTeX's default fonts have, and the command for each. */
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";

  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  private LatexText() {}

  /**
   * Escapes a text. A character that the default fonts lack is written as its code, such as U+4E2D.
   */
  static String escape(String text) {
    return text.codePoints()
        .mapToObj(point -> glyph(point).orElseGet(() -> code(point)))
        .collect(Collectors.joining())
        .replaceAll("(?<=^|[ \\[])-(?=\\d)", "\\$-\\$")
        // Two hyphens would become a dash, and a line break would take a leading bracket or star as
        // its own.
        .replaceAll("-(?=-)", "-{}")
        .replaceFirst("^(?= *[\\[*])", "{}");
  }

  /** Returns a bound on the width of the escaped text, in points of Computer Modern at 10 pt. */
  static double width(String text) {
    return text.codePoints().mapToDouble(LatexText::width).sum();
  }

  private static double width(int point) {
    if (glyph(point).isEmpty()) {
      return 7.8 * code(point).length();
    } else if ("ijlf.,:;'!|()[]".indexOf(point) >= 0) {
      return point == '(' || point == ')' ? 3.9 : 3.1;
    } else if (" cerstz".indexOf(point) >= 0) {
      return 4.5;
    } else if (point >= '0' && point <= '9') {
      return 5;
    } else if (point >= 'a' && point <= 'z') {
      return point == 'm' || point == 'w' ? 8.4 : 5.6;
    }
    return point < 128 && "MW%#".indexOf(point) < 0 ? 7.9 : point == '…' ? 13.4 : 10.3;
  }

  private static String code(int point) {
    return Text.format("(U+%04X)", point);
  }

  private static Optional<String> glyph(int point) {
    return Optional.ofNullable(
        switch (point) {
          case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) point;
          case '\\' -> "\\textbackslash{}";
          case '~' -> "\\textasciitilde{}";
          case '^' -> "\\textasciicircum{}";
          case '|' -> "\\textbar{}";
          case '<' -> "\\textless{}";
          case '>' -> "\\textgreater{}";
          case '"' -> "\\texttt{\\char34}";
          case '`' -> "\\`{}";
          case '±' -> "$\\pm$";
          case '×' -> "$\\times$";
          case '−' -> "$-$";
          case '≤' -> "$\\le$";
          case '≥' -> "$\\ge$";
          case '†' -> "$^\\dagger$";
          case '²' -> "$^2$";
          case '°' -> "$^\\circ$";
          case 'µ' -> "$\\mu$";
          case '–' -> "\\textendash{}";
          case '—' -> "\\textemdash{}";
          case '…' -> "\\dots{}";
          case '’' -> "'";
          case '\u00A0' -> "~";
          case 'ß' -> "\\ss{}";
          case 'æ' -> "\\ae{}";
          case 'Æ' -> "\\AE{}";
          case 'œ' -> "\\oe{}";
          case 'ø' -> "\\o{}";
          case 'Ø' -> "\\O{}";
          case 'ł' -> "\\l{}";
          case 'Ł' -> "\\L{}";
          default -> letter(point);
        });
  }

  private static @Nullable String letter(int point) {
    if (point >= ' ' && point <= '~') {
      return Character.toString(point);
    } else if (GREEK.indexOf(point) >= 0) {
      return "$\\" + GREEK_NAMES.get(GREEK.indexOf(point)) + "$";
    }
    String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
    int accent = parts.matches("[A-Za-z].") ? ACCENTS.indexOf(parts.charAt(1)) : -1;
    return accent < 0 ? null : "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + parts.charAt(0) + "}";
  }
}
