package org.covscatter.data.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.Notation;
import org.covscatter.data.internal.text.NumberParser;

/** A file's first rows, and where the numbers are in them. */
final class FirstRows {
  private final List<Cells> rows;
  private final NumberParser parser;

  /** The columns in which many cells are like 1.5% or (2.0), which are then data, and not names. */
  private final BitSet symbols = new BitSet();

  private final int width;
  private final int firstNumeric;
  private final BitSet numericColumns = new BitSet();

  /** The numbers of each row that has been asked for, by its index. */
  private final Map<Integer, double[]> values = new HashMap<>();

  FirstRows(List<Cells> rows, MissingCodes codes) {
    parser = new NumberParser(codes);
    this.rows = rows;
    findSymbols();
    int[] numbers =
        rows.stream().mapToInt(row -> row.isComment(row.size()) ? 0 : numbers(row)).toArray();
    int[] counts = Arrays.stream(numbers).filter(count -> count > 0).sorted().toArray();
    Map<Integer, Long> cellsByWidth = new TreeMap<>(Comparator.reverseOrder());
    for (int row = 0; row < rows.size(); row++) {
      if (numbers[row] > 0 || counts.length == 0) {
        cellsByWidth.merge(rows.get(row).size(), (long) rows.get(row).size(), Long::sum);
      }
    }
    width = Collections.max(cellsByWidth.entrySet(), Map.Entry.comparingByValue()).getKey();
    int medianNumbers = counts.length == 0 ? 0 : counts[counts.length / 2];
    firstNumeric =
        IntStream.range(0, rows.size())
            .filter(row -> 2 * numbers[row] > medianNumbers && 2 * rows.get(row).size() > width)
            .findFirst()
            .orElse(rows.size());
    IntStream.range(0, width).filter(this::holdsMostlyNumbers).forEach(numericColumns::set);
  }

  private void findSymbols() {
    Map<Integer, Integer> cells = new HashMap<>();
    for (Cells row : rows.subList(Math.min(1, rows.size()), rows.size())) {
      for (int column = 0; column < row.size(); column++) {
        if (row.parse(column, parser) == CellKind.WORD
            && Notation.parseWithSymbols(row, column, parser).isNumber()) {
          int count = cells.merge(column, 1, Integer::sum);
          symbols.set(column, count > 1 && 4 * count > rows.size());
        }
      }
    }
  }

  /**
   * Tells whether a row starts with an ID that is built like that of the first row with numbers, or
   * shares a word, such as a class, with a row of numbers.
   */
  boolean isLikeData(Cells row) {
    if (firstNumeric == rows.size()) {
      return false;
    }
    String shape = row.text(0).replaceAll("\\d+", "0");
    return (shape.contains("0") && shape.equals(get(firstNumeric).text(0).replaceAll("\\d+", "0")))
        || IntStream.range(0, Math.min(width, 64))
            .filter(c -> kind(row, c) == CellKind.WORD && !isNumericColumn(c))
            .anyMatch(
                c ->
                    body(firstNumeric)
                        .anyMatch(
                            dataRow ->
                                dataRow.text(c).equals(row.text(c)) && numbers(dataRow) > 0));
  }

  Cells get(int row) {
    return rows.get(row);
  }

  List<Cells> rows(int from, int to) {
    return rows.subList(from, to);
  }

  int size() {
    return rows.size();
  }

  /** Returns the usual number of cells in a row of data. */
  int width() {
    return width;
  }

  /** Returns the first row with about as many numbers as is usual, or the size if there is none. */
  int firstNumeric() {
    return firstNumeric;
  }

  IntStream numericColumns() {
    return numericColumns.stream();
  }

  boolean isNumericColumn(int column) {
    return numericColumns.get(column);
  }

  private boolean holdsMostlyNumbers(int column) {
    int balance = 0;
    for (Cells row : rows.subList(firstNumeric, rows.size())) {
      CellKind kind = kind(row, column);
      balance += kind.isNumber() ? 3 : kind == CellKind.WORD ? -2 : 0;
    }
    return balance > 0;
  }

  /**
   * Tells whether a row has names above the numeric columns, as opposed to being a title, or data
   * with a stray word.
   */
  boolean namesNumericColumns(Cells row) {
    long words = numericColumns().filter(column -> kind(row, column) == CellKind.WORD).count();
    long numbers = numericColumns().filter(column -> kind(row, column).isNumber()).count();
    boolean measured = numericColumns().anyMatch(column -> Math.abs(value(row, column) % 1) > 0);
    boolean title = countNonEmpty(row) == 1 && width > 2;
    return words > 0
        && 2 * words >= numericColumns.cardinality()
        && !title
        && (IdNames.isId(row.text(0)) || (words > 2 * numbers && !measured));
  }

  /** Returns the rows from this one on, without comments. */
  Stream<Cells> body(int from) {
    return rows.stream().skip(from).filter(row -> !row.isComment(width));
  }

  IntStream bodyIndices(int from) {
    return IntStream.range(from, size()).filter(row -> !get(row).isComment(width));
  }

  /** Returns a row's cells as numbers, with NaN for any that is none. */
  double[] values(int row) {
    return values.computeIfAbsent(
        row, index -> IntStream.range(0, width).mapToDouble(c -> value(get(index), c)).toArray());
  }

  CellKind kind(Cells row, int column) {
    return symbols.get(column)
        ? Notation.parseWithSymbols(row, column, parser)
        : row.parse(column, parser);
  }

  double value(Cells row, int column) {
    return kind(row, column).isNumber() ? parser.value() : Double.NaN;
  }

  int numbers(Cells row) {
    return (int) IntStream.range(0, row.size()).filter(c -> kind(row, c).isNumber()).count();
  }

  static long countNonEmpty(Cells row) {
    return IntStream.range(0, row.size()).filter(column -> row.length(column) > 0).count();
  }
}
