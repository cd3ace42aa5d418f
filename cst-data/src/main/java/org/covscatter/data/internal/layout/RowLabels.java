package org.covscatter.data.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.internal.words.CellText;

/** Compares a row's ID, class and other words with those of the rows below it. */
final class RowLabels {
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern HASH = Pattern.compile("(?=.*\\d)[\\p{XDigit}-]{6,}");

  /** An ID or a class is looked for in so many columns of words. */
  private static final int MAX_LABELS = 64;

  private final FirstRows head;
  private final int index;
  private final Cells row;
  private final List<Cells> below;

  RowLabels(FirstRows head, int index, int firstBelow) {
    this.head = head;
    this.index = index;
    row = head.get(index);
    below = head.body(firstBelow).toList();
  }

  /**
   * Tells whether the row has an ID in the same pattern as another row's, or the same class as
   * another row.
   */
  boolean hasSampleLabel() {
    int[] words =
        IntStream.range(0, head.width())
            .filter(c -> Double.isNaN(head.values(index)[c]) && !head.isNumericColumn(c))
            .filter(c -> head.kind(row, c) == CellKind.WORD)
            .limit(MAX_LABELS)
            .toArray();
    long matching = Arrays.stream(words).filter(this::matchesRowBelow).count();
    // Among many names, one may happen to be a value of its column too.
    return matching > 0 && (matchesRowBelow(words[0]) || 2 * matching >= words.length);
  }

  private boolean matchesRowBelow(int column) {
    String pattern = pattern(row.text(column));
    return below.stream().anyMatch(next -> pattern(next.text(column)).equals(pattern));
  }

  private static String pattern(String word) {
    return HASH.matcher(word).matches()
        ? "hash of " + word.length()
        : DIGITS.matcher(word).replaceAll("0");
  }

  /** Tells whether the row starts with a class number, or with the first of the serial numbers. */
  boolean hasSampleNumber() {
    double first = head.value(row, 0);
    double[] firstColumn = below.stream().mapToDouble(next -> head.value(next, 0)).toArray();
    boolean classes =
        2 * Arrays.stream(firstColumn).distinct().count() <= firstColumn.length
            && Arrays.stream(firstColumn).anyMatch(value -> Math.abs(value - first) <= 1);
    boolean serial =
        IntStream.range(0, firstColumn.length)
            .allMatch(next -> firstColumn[next] == first + next + 1);
    return first % 1 == 0
        && Arrays.stream(firstColumn).allMatch(value -> value % 1 == 0)
        && (classes || serial);
  }

  /** Tells whether the row starts with a name for IDs, and not with an ID or a class. */
  boolean hasNameInCorner() {
    String corner = row.text(0);
    List<String> firstColumn = below.stream().map(next -> next.text(0)).toList();
    // Above "control", a "patient" is one more class.
    boolean isClass =
        corner.matches("(?i)case|patient")
            && firstColumn.stream().distinct().count() < firstColumn.size()
            && firstColumn.stream().noneMatch(CellText::hasDigit);
    return (IdNames.isId(corner) || HeaderFinder.CORNER.matcher(corner).matches())
        && !isClass
        && !hasSampleLabel();
  }

  boolean hasEmptyCorner() {
    return row.length(0) == 0;
  }

  /**
   * Counts the cells that don't fit their columns. Those are a word above numbers, a number above
   * words, a new word in a column of a few classes, and a word without a digit above numbered IDs.
   */
  int countUnusualCells() {
    return (int) IntStream.range(0, head.width()).filter(this::isUnusual).count();
  }

  private boolean isUnusual(int column) {
    if (head.isNumericColumn(column)) {
      return Double.isNaN(head.values(index)[column]) && head.kind(row, column) == CellKind.WORD;
    }
    List<String> words =
        below.stream()
            .filter(next -> head.kind(next, column) == CellKind.WORD)
            .map(next -> next.text(column))
            .toList();
    String word = row.text(column);
    if (words.size() < below.size() || head.kind(row, column) == CellKind.MISSING) {
      return column == 0 && hasEmptyCorner() && words.size() == below.size();
    }
    return head.kind(row, column).isNumber()
        || (4 * words.stream().distinct().count() <= words.size()
            ? !words.contains(word)
            : words.stream().allMatch(CellText::hasDigit) && !CellText.hasDigit(word));
  }
}
