package org.covscatter.data.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;

/** Reads a cell as a number, in any spelling that people use. Not thread-safe. */
public final class NumberParser {
  private static final int MAX_NUMBER_LENGTH = 400;
  private static final int MAX_MISSING_WORD_LENGTH = 9;
  private static final Set<String> MISSING =
      Set.of(
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "nan",
          "-nan",
          "+nan",
          "#n/a",
          "#na",
          "#n/a n/a",
          "<na>",
          "null",
          "none",
          "nil",
          "missing",
          ".",
          "-",
          "--",
          "?",
          "\u2013",
          "\u2014",
          "\\n",
          "#div/0!",
          "#value!",
          "#ref!",
          "#num!",
          "#name?",
          "#null!",
          "#spill!",
          "#calc!",
          "#nv");

  private final char[] clean = new char[MAX_NUMBER_LENGTH];
  private final MissingCodes codes;
  private double value;
  private boolean zeroPadded;

  public NumberParser(MissingCodes codes) {
    this.codes = codes;
  }

  /** Returns the last cell's value, or NaN. A mark that is in doubt is taken as the decimal one. */
  public double value() {
    return value;
  }

  /** Tells whether the last cell was a number like {@code 007}. */
  public boolean zeroPadded() {
    return zeroPadded;
  }

  /** Reads the last cell again with its mark as one of thousands, and returns its value. */
  public double asThousands() {
    value = Math.rint(1000 * value);
    return codes.has(value) ? Double.NaN : value;
  }

  /** Takes the last cell for a word, whatever it looked like. */
  CellKind asWord() {
    value = Double.NaN;
    zeroPadded = false;
    return CellKind.WORD;
  }

  public CellKind parse(char[] chars, int from, int to, boolean typed) {
    CellKind kind = classify(chars, from, to, typed);
    if (kind == CellKind.WORD ? codes.has(chars, from, to) : codes.has(value)) {
      value = Double.NaN;
      return CellKind.MISSING;
    }
    return kind;
  }

  private CellKind classify(char[] chars, int from, int to, boolean typed) {
    value = Double.NaN;
    zeroPadded = false;
    if (from == to) {
      return CellKind.MISSING;
    }
    CellKind kind = to - from > MAX_NUMBER_LENGTH ? CellKind.WORD : number(chars, from, to);
    if (kind != CellKind.WORD) {
      return typed ? CellKind.PLAIN : kind;
    } else if (to - from > MAX_MISSING_WORD_LENGTH) {
      return CellKind.WORD;
    }
    String word = new String(chars, from, to - from).toLowerCase(Locale.ROOT);
    String unsigned = isSign(chars[from]) ? word.substring(1) : word;
    if (unsigned.equals("inf") || unsigned.equals("infinity") || unsigned.equals("\u221e")) {
      value = Double.POSITIVE_INFINITY;
      return CellKind.PLAIN;
    }
    return MISSING.contains(word) ? CellKind.MISSING : CellKind.WORD;
  }

  /** Copies the number into {@link #clean} as Java spells it, checking each group of thousands. */
  private CellKind number(char[] chars, int from, int to) {
    int at = from;
    int size = 0;
    if (isSign(chars[at])) {
      clean[size++] = chars[at++] == '+' ? '+' : '-';
    }
    int first = at;
    int end = digits(chars, at, to);
    int leading = end - at;
    size = copy(chars, at, end, size);
    at = end;
    boolean groupable = leading >= 1 && leading <= 3 && chars[first] != '0';
    char group = 0;
    boolean ambiguous = groupable && to - at == 4 && isMark(chars[at]);
    if (groupable && !ambiguous && startsGroups(chars, at, to)) {
      group = chars[at];
      while (at < to && chars[at] == group) {
        end = digits(chars, at + 1, to);
        if (end - at != 4) {
          return CellKind.WORD;
        }
        size = copy(chars, at + 1, end, size);
        at = end;
      }
    }
    char mark = 0;
    int decimals = 0;
    if (at < to && isMark(chars[at])) {
      mark = chars[at];
      end = digits(chars, at + 1, to);
      decimals = end - at - 1;
      clean[size++] = '.';
      size = copy(chars, at + 1, end, size);
      at = end;
    }
    if (leading + decimals == 0 || (mark == ',' && decimals == 0)) {
      return CellKind.WORD;
    }
    if (at < to && (chars[at] == 'e' || chars[at] == 'E')) {
      clean[size++] = chars[at++];
      if (at < to && isSign(chars[at])) {
        clean[size++] = chars[at++] == '+' ? '+' : '-';
      }
      end = digits(chars, at, to);
      if (end == at) {
        return CellKind.WORD;
      }
      size = copy(chars, at, end, size);
      at = end;
    }
    if (at < to) {
      return CellKind.WORD;
    }
    value = JavaDoubleParser.parseDouble(clean, 0, size);
    zeroPadded = leading > 1 && chars[first] == '0' && mark == 0;
    if (ambiguous && decimals == 3) {
      return mark == '.' ? CellKind.POINT_OR_THOUSANDS : CellKind.COMMA_OR_THOUSANDS;
    } else if (mark == '.' || group == ',') {
      return CellKind.POINT;
    }
    return mark == ',' || group == '.' ? CellKind.COMMA : CellKind.PLAIN;
  }

  /** A point or a comma groups thousands only if another one follows its three digits. */
  private static boolean startsGroups(char[] chars, int at, int to) {
    if (to - at < 4) {
      return false;
    }
    char c = chars[at];
    return isMark(c)
        ? to - at > 4 && isMark(chars[at + 4])
        : c == '\'' || c == '\u2019' || Character.isSpaceChar(c);
  }

  private int copy(char[] chars, int from, int to, int size) {
    for (int at = from; at < to; at++) {
      clean[size + at - from] = chars[at];
    }
    return size + to - from;
  }

  private static int digits(char[] chars, int from, int to) {
    int at = from;
    while (at < to && chars[at] >= '0' && chars[at] <= '9') {
      at++;
    }
    return at;
  }

  private static boolean isMark(char c) {
    return c == '.' || c == ',';
  }

  private static boolean isSign(char c) {
    return c == '-' || c == '+' || c == '\u2212' || c == '\u2013';
  }
}
