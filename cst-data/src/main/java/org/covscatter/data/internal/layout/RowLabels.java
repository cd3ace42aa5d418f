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
  private static final int MOST_LABELS = 64;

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

  /** Tells whether the row has an ID that is built like another row's, or another row's class. */
  boolean hasFamiliarWord() {
    int[] words =
        IntStream.range(0, head.width())
            .filter(c -> Double.isNaN(head.values(index)[c]) && !head.isNumericColumn(c))
            .filter(c -> head.kind(row, c) == CellKind.WORD)
            .limit(MOST_LABELS)
            .toArray();
    long familiar = Arrays.stream(words).filter(this::isFamiliar).count();
    // Among many names, one may happen to be a value of its column too.
    return familiar > 0 && (isFamiliar(words[0]) || 2 * familiar >= words.length);
  }

  private boolean isFamiliar(int column) {
    String shape = shape(row.text(column));
    return below.stream().anyMatch(next -> shape(next.text(column)).equals(shape));
  }

  private static String shape(String word) {
    return HASH.matcher(word).matches()
        ? "hash of " + word.length()
        : DIGITS.matcher(word).replaceAll("0");
  }

  /** Tells whether the row starts with a class number, or with the first of the serial numbers. */
  boolean hasFamiliarNumber() {
    double first = head.value(row, 0);
    double[] others = below.stream().mapToDouble(next -> head.value(next, 0)).toArray();
    boolean classes =
        2 * Arrays.stream(others).distinct().count() <= others.length
            && Arrays.stream(others).anyMatch(other -> Math.abs(other - first) <= 1);
    boolean serial =
        IntStream.range(0, others.length).allMatch(next -> others[next] == first + next + 1);
    return first % 1 == 0
        && Arrays.stream(others).allMatch(other -> other % 1 == 0)
        && (classes || serial);
  }

  /** Tells whether the row starts with a name for IDs, and not with an ID or a class. */
  boolean hasNameInCorner() {
    String corner = row.text(0);
    List<String> others = below.stream().map(next -> next.text(0)).toList();
    // Above "control", a "patient" is one more class.
    boolean isClass =
        corner.matches("(?i)case|patient")
            && others.stream().distinct().count() < others.size()
            && others.stream().noneMatch(CellText::hasDigit);
    return (IdNames.isId(corner) || HeaderFinder.CORNER.matcher(corner).matches())
        && !isClass
        && !hasFamiliarWord();
  }

  boolean hasEmptyCorner() {
    return row.length(0) == 0;
  }

  /**
   * Counts the cells that don't belong in their columns: a word above numbers or the reverse, a
   * word that a column of a few classes lacks, and one without a digit above numbered IDs.
   */
  int unlikeCells() {
    return (int) IntStream.range(0, head.width()).filter(this::isUnlike).count();
  }

  private boolean isUnlike(int column) {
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
