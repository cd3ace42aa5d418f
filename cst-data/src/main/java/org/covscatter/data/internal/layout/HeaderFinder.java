package org.covscatter.data.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.layout.HeaderEvidence.Verdict;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.jspecify.annotations.Nullable;

/** Finds the header and the first row of data, from the first rows of a file. */
public final class HeaderFinder {
  /** Common headings of a column of row labels. They are seldom labels themselves. */
  static final Pattern CORNER =
      Pattern.compile(
          "(?i)(name|label|code|file|filename|scan|image|spectrum|class|group|site|country|region|gene|date|time|index|row)s?");

  /** The most rows of numbers that are taken for headers, such as an axis in several units. */
  private static final int MAX_HEADER_ROWS = 4;

  private final LayoutNotes notes;
  private final char separator;
  private final boolean workbook;
  private final FirstRows head;
  private final int width;
  private final int firstNumeric;
  private final LayoutHints hints;
  private final Map<Comparison, Verdict> verdicts = new HashMap<>();

  private HeaderFinder(String file, char separator, List<Cells> rows, LayoutHints hints) {
    notes = new LayoutNotes(file);
    this.hints = hints;
    workbook = separator == 0;
    this.separator = separator;
    head = new FirstRows(rows, hints.codes());
    width = head.width();
    firstNumeric = head.firstNumeric();
  }

  /** Finds a file's layout. If it is transposed, its header is the row of its samples' IDs. */
  static TableLayout find(String file, TextRows rows, LayoutHints hints) throws IOException {
    return find(file, rows, hints, rows.declaresHeader() ? null : hints.headerRow());
  }

  private static TableLayout find(
      String file, TextRows rows, LayoutHints hints, @Nullable HeaderRow given) throws IOException {
    List<Cells> head = new ArrayList<>();
    rows.collectHead(given == null ? 1 : given.line(), head);

    if (given != null && given.line() > 0) {
      if (!head.isEmpty() && head.get(0).line() == given.line()) {
        HeaderFinder finder = new HeaderFinder(file, rows.separator(), head, hints);
        if (given.binding() || finder.head.numbers(head.get(0)) == 0) {
          if (given.last() > given.line()) {
            return finder.withJoinedHeader(given.last());
          }
          return given.exact() ? finder.withHeader(0, 1) : finder.withGivenHeader();
        }
      } else if (given.binding() && (given.line() > 1 || !head.isEmpty())) {
        throw InvalidInputException.of(
            ReadError.EMPTY_HEADER_LINE,
            "%s has nothing on line %d, which %s names",
            file,
            given.line(),
            UserOption.HEADER_ROWS);
      }
      return find(file, rows, hints, null);
    } else if (head.isEmpty()) {
      throw InvalidInputException.of("%s is empty", file);
    }
    HeaderFinder finder = new HeaderFinder(file, rows.separator(), head, hints);
    if (rows.declaresHeader()) {
      return finder.withHeader(0, 1);
    }
    return given != null && given.binding() ? finder.withoutHeader(given.exact()) : finder.detect();
  }

  /** Passes over further rows of names under the header, such as units or a second axis. */
  private TableLayout withGivenHeader() {
    int next = afterDashes(1);
    while (!hints.transposed() && next < firstNumeric && isUnits(head.get(next))) {
      next++;
    }
    next += headerDepth(next, true);
    next += next > 1 && isIndexNameRow(next) ? 1 : 0;
    return withDoubtNote(withHeader(0, next), 0, next);
  }

  /**
   * Joins each column's names on the header's lines. A name also covers the empty cells to its
   * right, as a merged cell does.
   */
  private TableLayout withJoinedHeader(long lastLine) {
    int depth =
        (int)
            IntStream.range(0, head.size()).filter(row -> head.get(row).line() <= lastLine).count();
    List<List<String>> levels =
        IntStream.range(0, depth).mapToObj(row -> names(head.get(row))).toList();
    int columns = levels.stream().mapToInt(List::size).max().orElseThrow();
    String[] spanning = new String[depth];
    Arrays.fill(spanning, "");
    List<String> joined = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      List<String> parts = new ArrayList<>();
      boolean started = column == 1;
      boolean named = false;
      for (int level = 0; level < depth; level++) {
        String name = column < levels.get(level).size() ? levels.get(level).get(column) : "";
        named |= !name.isEmpty();
        // The first column's names don't span the data, and a new name ends all spans below it.
        started |= !name.isEmpty() || level == depth - 1;
        spanning[level] = started ? name : spanning[level];
        parts.add(spanning[level]);
      }
      parts.removeIf(String::isEmpty);
      joined.add(named ? String.join("_", parts) : "");
    }
    int next = afterDashes(depth);
    List<Cells> ruledLines = head.rows(depth, next);
    if (isIndexNameRow(next)) {
      joined.set(0, head.get(next++).text(0));
    } else if (head.get(depth - 1).extent() == 1) {
      joined.set(0, head.get(depth - 1).text(0));
    }
    TableLayout layout = withNames(joined, 0, next);
    return ruledLines.isEmpty()
        ? layout
        : layout.withNote(notes.skippedUnder(layout.top(), lastLine, ruledLines));
  }

  /**
   * Tells whether a row holds only the index's name, such as "Date,,,", which pandas writes under a
   * header of several rows.
   */
  private boolean isIndexNameRow(int row) {
    return row + 1 < head.size()
        && width > 2
        && head.get(row).extent() == 1
        && !CellText.hasDigit(head.get(row).text(0))
        && (CellText.hasDigit(head.get(row + 1).text(0))
            || IdNames.isId(head.get(row).text(0))
            || CORNER.matcher(head.get(row).text(0)).matches());
  }

  /**
   * Tells whether a row holds units, as opposed to data with a stray word, which must not be
   * skipped.
   */
  private boolean isUnits(Cells row) {
    return head.namesNumericColumns(row)
        && !head.isLikeData(row)
        && head.numericColumns()
            .noneMatch(column -> row.text(column).matches("[<>]=? ?[\\d.]+|[\\d.]+\\+"));
  }

  /**
   * Returns how many rows from {@code first} on are numeric headers, when compared with the data
   * below them.
   */
  private int headerDepth(int first, boolean underHeader) {
    for (int depth = Math.min(MAX_HEADER_ROWS, head.size() - first); depth > 0; depth--) {
      if (areAtLeast(Verdict.HEADER, first, depth, underHeader)) {
        return depth;
      }
    }
    return 0;
  }

  private boolean areAtLeast(Verdict minimum, int first, int depth, boolean underHeader) {
    return first + depth <= head.size()
        && IntStream.range(first, first + depth)
            .allMatch(row -> verdict(row, first + depth, underHeader).compareTo(minimum) >= 0);
  }

  private Verdict verdict(int row, int firstBelow, boolean underHeader) {
    return verdicts.computeIfAbsent(
        new Comparison(row, firstBelow, underHeader),
        key -> HeaderEvidence.of(head, row, firstBelow, underHeader));
  }

  /**
   * Returns the layout with this row as the header. Refuses it if the next row is a header too,
   * unless an option names one of this row's cells.
   */
  private TableLayout withDetectedHeader(int header) {
    int next = afterDashes(header + 1);
    int end = next + headerDepth(next, true);
    if (end == next) {
      return withDoubtNote(withHeader(header, next), header, next);
    } else if (header == 0 && hints.names().areIn(head.get(header))) {
      return withGivenHeader();
    }
    while (end < head.size() && isUnits(head.get(end))) {
      end++;
    }
    throw notes.twoHeaders(head.get(header), head.get(end - 1));
  }

  /**
   * Adds a note if the first row of data may be a second header. The row is kept, since the table
   * already has names.
   */
  private TableLayout withDoubtNote(TableLayout layout, int header, int firstData) {
    return !hints.transposed() && areAtLeast(Verdict.UNSURE, firstData, 1, true)
        ? layout.withNote(notes.keptUnder(head.get(header), head.get(firstData)))
        : layout;
  }

  /**
   * Returns the next row if this one is all dashes, and else this one. Dashes under a header are a
   * ruled line or mean "no unit", and are not data.
   */
  private int afterDashes(int row) {
    boolean dashes =
        row < head.size()
            && names(head.get(row)).stream().allMatch(cell -> cell.matches("[-=\\u2013\\u2014]*"));
    return dashes ? row + 1 : row;
  }

  /** Finds the header when no option names its line. */
  private TableLayout detect() {
    List<Integer> candidates = new ArrayList<>();
    for (int row = 0; row < firstNumeric; row++) {
      if (!head.get(row).isComment(width)
          && head.namesNumericColumns(head.get(row))
          && (candidates.isEmpty() || !head.isLikeData(head.get(row)))) {
        candidates.add(row);
      }
    }
    if (candidates.stream().anyMatch(row -> fitsWidth(head.get(row)))) {
      candidates.removeIf(row -> !fitsWidth(head.get(row)));
    }
    if (candidates.size() > 1 && candidates.get(0) == 0 && onlyFirstHasGivenNames(candidates)) {
      return withGivenHeader();
    } else if (!candidates.isEmpty()) {
      return withDetectedHeader(hints.transposed() ? rowOfIds(candidates) : choose(candidates));
    } else if (head.numericColumns().findAny().isEmpty()) {
      int header =
          IntStream.range(0, head.size())
              .filter(
                  row ->
                      !head.get(row).isComment(width)
                          && 2 * FirstRows.countNonEmpty(head.get(row)) > width)
              .findFirst()
              .orElse(0);
      return withHeader(header, header + 1);
    } else if (firstNumeric > 0 && isCommentedHeader(head.get(firstNumeric - 1))) {
      return withHeader(firstNumeric - 1, firstNumeric);
    }
    return detectAmongNumbers();
  }

  /** Tells whether the first row names each column once, and is the only one with a given name. */
  private boolean onlyFirstHasGivenNames(List<Integer> candidates) {
    Cells first = head.get(0);
    return distinct(first) >= width
        && candidates.stream().allMatch(row -> hints.names().areIn(head.get(row)) == (row == 0));
  }

  /** Picks the row of samples' IDs. Rows of words below it, such as a class, become columns. */
  private int rowOfIds(List<Integer> candidates) {
    return Collections.max(candidates, Comparator.comparingLong(row -> distinct(head.get(row))));
  }

  /**
   * Picks the header among rows that could be it: the last, if the others are plainly a title or
   * names of groups. Otherwise it refuses to guess, unless there is only one column of numbers.
   */
  private int choose(List<Integer> candidates) {
    int last = candidates.get(candidates.size() - 1);
    Cells header = head.get(last);
    for (int row : candidates.subList(0, candidates.size() - 1)) {
      Cells other = head.get(row);
      boolean separated =
          head.get(last - 1).line() < header.line() - 1 || other.startsLikeComment();
      boolean fuller = FirstRows.countNonEmpty(header) > FirstRows.countNonEmpty(other);
      if (!(separated || fuller) || distinct(header) < FirstRows.countNonEmpty(header)) {
        if (head.numericColumns().count() == 1) {
          // With one column of numbers, the later word may be a stray cell. Read as data, it gets
          // an error that also suggests headerRows().
          return row;
        }
        throw notes.twoHeaders(other, header);
      }
    }
    return last;
  }

  /** Tells whether a row is a header written as a comment, as NumPy's {@code savetxt} writes it. */
  private boolean isCommentedHeader(Cells row) {
    List<String> names = names(row);
    return row.startsLikeComment()
        && row.line() + 1 == head.get(firstNumeric).line()
        && names.size() == width
        && head.numbers(row) == 0
        && new HashSet<>(names).size() == width;
  }

  /**
   * Decides whether the first row of numbers is really a header, such as wavelengths, region codes,
   * or pandas' 0, 1, 2. Refuses a row that could as well be either.
   */
  private TableLayout detectAmongNumbers() {
    Cells row = head.get(firstNumeric);
    boolean corner = new RowLabels(head, firstNumeric, firstNumeric + 1).hasNameInCorner();
    if (corner || hints.names().areIn(row) || headerDepth(firstNumeric, false) > 0) {
      TableLayout layout = withDetectedHeader(firstNumeric);
      return 2 * head.numbers(row) > width && !hints.transposed()
          ? layout.withNote(notes.tookNumbers(row))
          : layout;
    } else if (IntStream.rangeClosed(1, MAX_HEADER_ROWS)
        .anyMatch(depth -> areAtLeast(Verdict.UNSURE, firstNumeric, depth, false))) {
      throw notes.namesOrData(row);
    }
    TableLayout layout = withoutHeader(false);
    return areAtLeast(Verdict.LIKELY_SAMPLE, firstNumeric, 1, false)
        ? layout.withNote(notes.keptFirst(row))
        : layout;
  }

  private TableLayout withHeader(int header, int firstData) {
    TableLayout layout =
        withTitlesNote(withNames(names(head.get(header)), header, firstData), header);
    List<Cells> skipped = head.rows(header + 1, firstData);
    return skipped.isEmpty()
        ? layout
        : layout.withNote(notes.skippedUnder(layout.top(), layout.top(), skipped));
  }

  private TableLayout withTitlesNote(TableLayout layout, int count) {
    List<Cells> titles = head.rows(0, count);
    boolean mayBeData =
        !layout.named()
            && titles.stream()
                .allMatch(row -> (workbook || row.size() == width) && !row.isComment(width));
    return titles.isEmpty() ? layout : layout.withNote(notes.skippedTitles(titles, mayBeData));
  }

  private TableLayout withNames(List<String> names, int header, int firstData) {
    Cells row = head.get(header);
    int extent = head.body(firstData).mapToInt(Cells::extent).max().orElse(0);
    if (!workbook && names.size() == width - 1 && extent == width && hasRowNames(row, firstData)) {
      names.add(0, "");
    }
    while (workbook && names.size() < extent) {
      names.add("");
    }
    int minCells = workbook ? 0 : names.size();
    while (minCells > 0 && names.get(minCells - 1).isEmpty()) {
      minCells--;
    }
    return new TableLayout(
        names, true, row.line(), head.get(firstData - 1).line() + 1, minCells, List.of());
  }

  /**
   * Tells whether the first column holds row names that the header has no cell for, as R's {@code
   * write.table} writes them.
   */
  private boolean hasRowNames(Cells header, int firstData) {
    boolean firstNameIsForFirstColumn =
        IdNames.isId(header.text(0)) && !head.isNumericColumn(0) && head.isNumericColumn(1);
    // Unquoted, the 1 of "1,5" is as likely to be half of a number as a row's name.
    boolean decimalCommas =
        separator == ','
            && head.isNumericColumn(0)
            && !head.body(firstData).allMatch(Cells::startsQuoted);
    return !firstNameIsForFirstColumn
        && !decimalCommas
        && head.body(firstData).noneMatch(row -> head.value(row, 0) % 1 > 0)
        && head.body(firstData).map(row -> row.text(0)).distinct().count()
            == head.body(firstData).count();
  }

  private TableLayout withoutHeader(boolean keepTitles) {
    int first = 0;
    while (!keepTitles
        && first < Math.min(firstNumeric, head.size() - 1)
        && isTitle(head.get(first))) {
      first++;
    }
    int columns = workbook ? head.body(first).mapToInt(Cells::extent).max().orElse(width) : width;
    int minCells = workbook ? 0 : head.body(first).mapToInt(Cells::extent).max().orElse(width);
    return withTitlesNote(
        new TableLayout(
            Collections.nCopies(columns, ""),
            false,
            head.get(first).line(),
            head.get(first).line(),
            Math.min(minCells, columns),
            List.of()),
        first);
  }

  private boolean isTitle(Cells row) {
    return row.isComment(width)
        || (head.kind(row, 0) == CellKind.WORD && (row.size() != width || row.extent() == 1));
  }

  private List<String> names(Cells row) {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < row.size(); column++) {
      names.add(CellText.composed(row.text(column).replaceAll("\\R", " ")));
    }
    if (row.startsLikeComment() && names.get(0).startsWith("# ")) {
      names.set(0, names.get(0).substring(2).strip());
    } else if (row.startsLikeComment()
        && names.get(0).equals("#")
        && (separator == ' ' || row.size() == width + 1)) {
      names.remove(0);
    }
    return names;
  }

  private boolean fitsWidth(Cells row) {
    return row.size() >= width - 1 && (workbook || row.extent() <= width);
  }

  private long distinct(Cells row) {
    return names(row).stream().filter(name -> !name.isEmpty()).distinct().count();
  }

  private record Comparison(int row, int firstBelow, boolean underHeader) {}
}
