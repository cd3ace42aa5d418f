package org.covscatter.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Finds the header and the first row of data, from the first rows of a file. */
final class HeaderFinder {
  private final String file;
  private final boolean workbook;
  private final List<Cells> head;
  private final NumberParser parser = new NumberParser();

  /** The usual number of cells in a row of data. */
  private final int width;

  /** The first row with about as many numbers as is usual, or the head's size if none has any. */
  private final int firstNumeric;

  private final int[] numericColumns;

  private HeaderFinder(String file, boolean workbook, List<Cells> head) {
    this.file = file;
    this.workbook = workbook;
    this.head = head;
    int[] numbers =
        head.stream().mapToInt(row -> row.isComment(row.size()) ? 0 : numbers(row)).toArray();
    boolean any = Arrays.stream(numbers).anyMatch(count -> count > 0);
    Map<Integer, Long> cellsByWidth = new TreeMap<>(Comparator.reverseOrder());
    for (int row = 0; row < head.size(); row++) {
      if (numbers[row] > 0 || !any) {
        cellsByWidth.merge(head.get(row).size(), (long) head.get(row).size(), Long::sum);
      }
    }
    width = Collections.max(cellsByWidth.entrySet(), Map.Entry.comparingByValue()).getKey();
    int[] counts = Arrays.stream(numbers).filter(count -> count > 0).sorted().toArray();
    int usual = any ? counts[counts.length / 2] : 0;
    firstNumeric =
        IntStream.range(0, head.size())
            .filter(row -> 2 * numbers[row] > usual && 2 * head.get(row).size() > width)
            .findFirst()
            .orElse(head.size());
    numericColumns = IntStream.range(0, width).filter(this::isNumericColumn).toArray();
  }

  static Layout find(String file, Rows rows, @Nullable HeaderRow given) throws IOException {
    List<Cells> head = new ArrayList<>();
    rows.collectHead(given == null ? 1 : given.line(), head);
    boolean workbook = rows.separator() == 0;
    if (given != null && given.line() > 0) {
      if (!head.isEmpty() && head.get(0).line() == given.line()) {
        HeaderFinder finder = new HeaderFinder(file, workbook, head);
        if (given.binding() || finder.numbers(head.get(0)) == 0) {
          return finder.withGivenHeader();
        }
      } else if (given.binding()) {
        throw InvalidInputException.of(
            "%s has nothing on line %d, which --header-row names", file, given.line());
      }
      return find(file, rows, null);
    } else if (head.isEmpty()) {
      throw InvalidInputException.of("%s is empty", file);
    }
    HeaderFinder finder = new HeaderFinder(file, workbook, head);
    return given != null && given.binding() ? finder.withoutHeader() : finder.detect();
  }

  /** Passes over further rows of words, such as units, under the header. */
  private Layout withGivenHeader() {
    int next = 1;
    while (next < firstNumeric && namesNumericColumns(head.get(next))) {
      next++;
    }
    return withHeader(0, next);
  }

  private Layout detect() {
    List<Integer> candidates = new ArrayList<>();
    for (int row = 0; row < firstNumeric; row++) {
      if (!head.get(row).isComment(width) && namesNumericColumns(head.get(row))) {
        candidates.add(row);
      }
    }
    if (candidates.stream().anyMatch(row -> fitsWidth(head.get(row)))) {
      candidates.removeIf(row -> !fitsWidth(head.get(row)));
    }
    if (!candidates.isEmpty()) {
      int header = choose(candidates);
      return withHeader(header, header + 1);
    } else if (numericColumns.length == 0) {
      int header =
          IntStream.range(0, head.size())
              .filter(row -> !head.get(row).isComment(width) && 2 * filled(head.get(row)) > width)
              .findFirst()
              .orElse(0);
      return withHeader(header, header + 1);
    } else if (firstNumeric > 0 && isCommentedHeader(head.get(firstNumeric - 1))) {
      return withHeader(firstNumeric - 1, firstNumeric);
    }
    return isHeaderOfNumbers() ? withHeader(firstNumeric, firstNumeric + 1) : withoutHeader();
  }

  /** Takes the last candidate if the others are plainly a title or names of groups. */
  private int choose(List<Integer> candidates) {
    int last = candidates.get(candidates.size() - 1);
    Cells header = head.get(last);
    for (int row : candidates.subList(0, candidates.size() - 1)) {
      Cells other = head.get(row);
      boolean apart = head.get(last - 1).line() < header.line() - 1 || other.startsLikeComment();
      boolean fuller = filled(header) > filled(other);
      if (!(apart || fuller) || distinct(header) < filled(header)) {
        throw InvalidInputException.of(
            "%s: lines %d and %d could each hold the column names; say which with --header-row",
            file, other.line(), header.line());
      }
    }
    return last;
  }

  /** NumPy's {@code savetxt} writes its header as a comment. */
  private boolean isCommentedHeader(Cells row) {
    List<String> names = names(row);
    return row.startsLikeComment()
        && names.size() == width
        && numbers(row) == 0
        && new HashSet<>(names).size() == width;
  }

  /** Columns may be named by numbers: wavelengths, region codes, or pandas' 0, 1, 2. */
  private boolean isHeaderOfNumbers() {
    Cells row = head.get(firstNumeric);
    if (IdFinder.isIdName(row.text(0))) {
      return true;
    }
    double[] values =
        Arrays.stream(numericColumns)
            .filter(column -> column > 0 || row.length(0) > 0)
            .mapToDouble(column -> value(row, column))
            .toArray();
    boolean counting = values.length > 1;
    boolean rising = values.length > 2;
    for (int place = 0; place < values.length; place++) {
      counting &= values[place] == place;
      rising &= values[place] % 1 == 0 && (place == 0 || values[place] > values[place - 1]);
    }
    long whole =
        body(firstNumeric + 1)
            .filter(next -> Arrays.stream(numericColumns).allMatch(c -> value(next, c) % 1 == 0))
            .count();
    boolean standsOut = 2 * whole < body(firstNumeric + 1).count();
    if ((counting && standsOut) || ((counting || rising) && row.length(0) == 0)) {
      return true;
    } else if (counting || (rising && standsOut && whole == 0)) {
      throw InvalidInputException.of(
          "%s, line %d could be column names or data; give --header-row %d, or 0 for no header",
          file, row.line(), row.line());
    }
    return false;
  }

  private Layout withHeader(int header, int firstData) {
    Cells row = head.get(header);
    List<String> names = names(row);
    int extent = body(firstData).mapToInt(Cells::extent).max().orElse(0);
    if (!workbook && names.size() == width - 1 && extent == width && hasRowNames(row, firstData)) {
      names.add(0, "");
    }
    while (workbook && names.size() < extent) {
      names.add("");
    }
    int fewest = workbook ? 0 : names.size();
    while (fewest > 0 && names.get(fewest - 1).isEmpty()) {
      fewest--;
    }
    return new Layout(names, true, head.get(firstData - 1).line() + 1, fewest, firstData - 1);
  }

  /** R's {@code write.table} leaves the row names' column out of the header. */
  private boolean hasRowNames(Cells header, int firstData) {
    boolean firstNameIsForFirstColumn =
        IdFinder.isIdName(header.text(0)) && !isNumericColumn(0) && isNumericColumn(1);
    return !firstNameIsForFirstColumn
        && body(firstData).noneMatch(row -> value(row, 0) % 1 > 0)
        && body(firstData).map(row -> row.text(0)).distinct().count() == body(firstData).count();
  }

  private Layout withoutHeader() {
    int first = 0;
    while (first < Math.min(firstNumeric, head.size() - 1) && isTitle(head.get(first))) {
      first++;
    }
    int columns = workbook ? body(first).mapToInt(Cells::extent).max().orElse(width) : width;
    int fewest = workbook ? 0 : body(first).mapToInt(Cells::extent).max().orElse(width);
    return new Layout(
        Collections.nCopies(columns, ""),
        false,
        head.get(first).line(),
        Math.min(fewest, columns),
        first);
  }

  private boolean isTitle(Cells row) {
    return row.isComment(width)
        || (row.parse(0, parser) == Kind.WORD && (row.size() != width || row.extent() == 1));
  }

  private List<String> names(Cells row) {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < row.size(); column++) {
      names.add(Text.composed(row.text(column).replaceAll("\\R", " ")));
    }
    if (row.startsLikeComment() && names.get(0).startsWith("# ")) {
      names.set(0, names.get(0).substring(2).strip());
    } else if (row.startsLikeComment() && names.get(0).equals("#") && row.size() == width + 1) {
      names.remove(0);
    }
    return names;
  }

  private boolean namesNumericColumns(Cells row) {
    long words =
        Arrays.stream(numericColumns).filter(c -> row.parse(c, parser) == Kind.WORD).count();
    boolean title = filled(row) == 1 && width > 2;
    return words > 0 && 2 * words >= numericColumns.length && !title;
  }

  private boolean isNumericColumn(int column) {
    int balance = 0;
    for (Cells row : head.subList(firstNumeric, head.size())) {
      Kind kind = row.parse(column, parser);
      balance += kind.isNumber() ? 3 : kind == Kind.WORD ? -2 : 0;
    }
    return balance > 0;
  }

  private boolean fitsWidth(Cells row) {
    return row.size() >= width - 1 && (workbook || row.extent() <= width);
  }

  private Stream<Cells> body(int from) {
    return head.stream().skip(from).filter(row -> !row.isComment(width));
  }

  private double value(Cells row, int column) {
    return row.parse(column, parser).isNumber() ? parser.value() : Double.NaN;
  }

  private int numbers(Cells row) {
    return (int)
        IntStream.range(0, row.size()).filter(c -> row.parse(c, parser).isNumber()).count();
  }

  private static long filled(Cells row) {
    return IntStream.range(0, row.size()).filter(column -> row.length(column) > 0).count();
  }

  private long distinct(Cells row) {
    return names(row).stream().filter(name -> !name.isEmpty()).distinct().count();
  }
}
