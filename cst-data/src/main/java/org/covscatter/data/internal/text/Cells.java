package org.covscatter.data.internal.text;

import java.util.Arrays;
import java.util.BitSet;
import org.covscatter.internal.words.CellText;

/** The trimmed cells of one row, in a buffer that is filled again for the next. */
public final class Cells {
  private char[] chars = new char[64];
  private int[] ends = new int[8];
  private BitSet typed = new BitSet();
  private int size;
  private long line;
  private int lineBreaks;
  private boolean startsQuoted;

  public void clear(long line) {
    this.line = line;
    size = 0;
    lineBreaks = 0;
    startsQuoted = false;
    typed.clear();
  }

  void add(char[] source, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(source[from])) {
      from++;
    }
    while (from < to && isPadding(source[to - 1])) {
      to--;
    }
    int start = start(size);
    if (start + to - from > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(start + to - from, 2 * chars.length));
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size + 1);
    }
    System.arraycopy(source, from, chars, start, to - from);
    startsQuoted |= quoted && size == 0;
    ends[size++] = start + to - from;
  }

  void add(String text) {
    add(text, false);
  }

  /**
   * Adds a cell. If it is {@code typed}, a workbook stores it as a number, so no mark is in doubt.
   */
  public void add(String text, boolean typed) {
    this.typed.set(size, typed);
    add(text.toCharArray(), 0, text.length(), true);
  }

  /** Tells whether a workbook stores the cell as a number. */
  public boolean isTyped(int column) {
    return typed.get(column);
  }

  /** Returns a cell as it is written, with any apostrophe that {@link #text} removes. */
  public String written(int column) {
    return column < size ? new String(chars, start(column), length(column)) : "";
  }

  public Cells copy() {
    Cells copy = new Cells();
    copy.chars = Arrays.copyOf(chars, start(size));
    copy.ends = Arrays.copyOf(ends, size);
    copy.typed = (BitSet) typed.clone();
    copy.size = size;
    copy.line = line;
    copy.lineBreaks = lineBreaks;
    copy.startsQuoted = startsQuoted;
    return copy;
  }

  public long line() {
    return line;
  }

  /** Returns the line on which the row ends, which is a later one if a quoted cell spans lines. */
  public long lastLine() {
    return line + lineBreaks;
  }

  void countLineBreaks(char[] source, int offset, int length) {
    for (int at = offset; at < offset + length; at++) {
      lineBreaks += source[at] == '\n' ? 1 : 0;
    }
  }

  public int size() {
    return size;
  }

  public int characters() {
    return start(size);
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int extent() {
    int extent = size;
    while (extent > 0 && length(extent - 1) == 0) {
      extent--;
    }
    return extent;
  }

  /** Returns the number of characters in a cell: 0 past the row's end. */
  public int length(int column) {
    return column < size ? ends[column] - start(column) : 0;
  }

  public String text(int column) {
    return CellText.restore(written(column));
  }

  public CellKind parse(int column, NumberParser parser) {
    return column < size
        ? parser.parse(chars, start(column), ends[column], typed.get(column))
        : parser.parse(chars, 0, 0, false);
  }

  public boolean startsQuoted() {
    return startsQuoted;
  }

  /** Tells whether the row starts as a comment or a Markdown fence does. */
  public boolean startsLikeComment() {
    return !startsQuoted
        && length(0) > 0
        && (chars[0] == '#' || (chars[0] == '`' && text(0).startsWith("```")));
  }

  /** Tells whether the row is a comment, as opposed to a row whose ID is, say, {@code #12}. */
  public boolean isComment(int width) {
    return startsLikeComment()
        && (size != width || extent() == 1 || length(0) == 1 || chars[1] == ' ');
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }
}
