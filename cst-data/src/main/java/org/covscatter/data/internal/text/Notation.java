package org.covscatter.data.internal.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its numbers: {@code 1.5%}, {@code $3}, {@code 45 kg}, or {@code (1.08)} for a
 * loss.
 *
 * @param unit the currency before each number or the unit after it, or ""
 * @param brackets whether brackets mean a minus
 * @param words whether the file declares that the cells are no numbers, whatever they look like
 */
public record Notation(String unit, boolean brackets, boolean words) {
  public static final Notation PLAIN = new Notation("", false, false);
  public static final Notation WORDS = new Notation("", false, true);

  private static final int MAX_CELL_LENGTH = 48;
  private static final Pattern SPACED = Pattern.compile("[.,]\\d+\\h");
  private static final Pattern CELL =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[-+\\u2212])?(?<currency>\\p{Sc})?\\h*"
              + "(?<number>[-+\\u2212]?[\\d.,'\\h]*\\d(?:[eE][-+]?\\d+)?)\\h*"
              + "(?<unit>[%\\u2030\\p{Sc}]|[\\u00b0\\p{L}][\\p{L}/^]{0,11}[23\\u00b2\\u00b3]?)?(?<close>\\))?");

  /** Returns the notation of a cell that is a number with something around it, or else null. */
  public static @Nullable Notation of(Cells row, int column) {
    Matcher parts = parts(row, column);
    return parts == null ? null : new Notation(unit(parts), parts.group("open") != null, false);
  }

  /**
   * Reads a cell, and takes it for a number even with a percent sign, a currency or brackets, or
   * with a unit that a space sets off.
   */
  public static CellKind parseWithSymbols(Cells row, int column, NumberParser parser) {
    CellKind kind = row.parse(column, parser);
    Notation notation = kind == CellKind.WORD ? of(row, column) : null;
    return notation != null && (notation.isSymbolic() || SPACED.matcher(row.text(column)).find())
        ? notation.parse(row, column, parser)
        : kind;
  }

  /** Tells whether there are no letters in it, which could as well be part of a name or a code. */
  public boolean isSymbolic() {
    return unit.chars().noneMatch(Character::isLetter);
  }

  /** Reads a cell. One with another unit, or with none unless it is 0, is a word. */
  public CellKind parse(Cells row, int column, NumberParser parser) {
    CellKind kind = row.parse(column, parser);
    if (words) {
      return row.length(column) == 0 || row.written(column).equals("?") ? kind : parser.asWord();
    } else if (kind != CellKind.WORD) {
      return kind.isNumber() && !unit.isEmpty() && parser.value() != 0 ? parser.asWord() : kind;
    }
    Matcher parts = unit.isEmpty() && !brackets ? null : parts(row, column);
    if (parts == null || !unit(parts).equals(unit) || (parts.group("open") != null && !brackets)) {
      return kind;
    }
    String sign =
        (parts.group("open") == null ? "" : "-") + Objects.toString(parts.group("sign"), "");
    char[] bare = (sign + parts.group("number")).toCharArray();
    return parser.parse(bare, 0, bare.length, false);
  }

  private static @Nullable Matcher parts(Cells row, int column) {
    if (row.length(column) > MAX_CELL_LENGTH) {
      return null;
    }
    Matcher parts = CELL.matcher(row.text(column));
    return parts.matches() && (parts.group("open") == null) == (parts.group("close") == null)
        ? parts
        : null;
  }

  private static String unit(Matcher parts) {
    return Objects.toString(parts.group("currency"), "")
        + Objects.toString(parts.group("unit"), "");
  }
}
