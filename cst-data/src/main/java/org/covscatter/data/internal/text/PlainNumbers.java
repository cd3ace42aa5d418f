package org.covscatter.data.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.stream.DoubleStream;

/**
 * Reads the commonest numbers straight from a file's bytes, with the results that {@link
 * NumberParser} would give. Not thread-safe.
 */
public final class PlainNumbers {
  /**
   * Up to so many digits and their power of ten are exact doubles, so one division rounds
   * correctly.
   */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();
  private static final int MAX_DIGITS = 40;

  private final byte separator;
  private double value;
  private CellKind kind = CellKind.PLAIN;

  public PlainNumbers(byte separator) {
    this.separator = separator;
  }

  /**
   * Reads the cell that starts here, in a line that ends in a line feed. Returns where it ends, or
   * -1 if it needs the full parser.
   */
  public int read(byte[] bytes, int from) {
    // Signs are unpredictable, so they are handled without a branch.
    int negative = (((bytes[from] & 0xff) ^ '-') - 1) >>> 31;
    int first = from + negative;
    int at = first;
    long digits = 0;
    for (int digit; (digit = (char) (bytes[at] - '0')) < 10; at++) {
      digits = 10 * digits + digit;
    }
    int leading = at - first;
    int decimals = 0;
    if (bytes[at] == '.') {
      int point = at++;
      for (int digit; (digit = (char) (bytes[at] - '0')) < 10; at++) {
        digits = 10 * digits + digit;
      }
      decimals = at - point - 1;
      boolean ambiguous = decimals == 3 && leading <= 3 && bytes[first] != '0' && isEnd(bytes[at]);
      kind = ambiguous ? CellKind.POINT_OR_THOUSANDS : CellKind.POINT;
    } else if (leading > 1 && bytes[first] == '0') {
      return -1;
    } else {
      kind = CellKind.PLAIN;
    }
    if (leading == 0 || leading + decimals > EXACT_DIGITS || !isEnd(bytes[at])) {
      return leading == 0 || leading + decimals > MAX_DIGITS ? -1 : readLong(bytes, from, at);
    }
    value = (double) digits / POWERS_OF_TEN[decimals] * (1 - 2 * negative);
    return at;
  }

  public double value() {
    return value;
  }

  public CellKind kind() {
    return kind;
  }

  /** Finishes a number that has many digits, or an exponent after its last. */
  private int readLong(byte[] bytes, int from, int afterDigits) {
    int at = afterDigits;
    if (bytes[at] == 'e' || bytes[at] == 'E') {
      int exponent = at + (bytes[at + 1] == '-' || bytes[at + 1] == '+' ? 2 : 1);
      at = exponent;
      while (bytes[at] >= '0' && bytes[at] <= '9') {
        at++;
      }
      if (at == exponent || at > exponent + 3) {
        return -1;
      }
    }
    if (!isEnd(bytes[at])) {
      return -1;
    }
    value = JavaDoubleParser.parseDouble(bytes, from, at - from);
    return at;
  }

  private boolean isEnd(byte next) {
    return next == separator || next == '\n' || next == '\r';
  }
}
