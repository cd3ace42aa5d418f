package org.covscatter.data.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.LineRange;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.Notation;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * One pass over a table's rows, which finds where the table ends. A caption is a line of prose in
 * place of a row. With no data below, it starts a footer; with data below, another table.
 */
public final class TableBody {
  private static final int MAX_EMPTY_LINES = 3;
  private static final int MAX_PENDING = 1000;
  private static final Pattern PROSE =
      Pattern.compile("(?s)[^\\p{L}\\p{N}].*\\p{L}.*|\\S+ +\\S+ +\\S.*|.*: .*");

  private final String file;
  private final TableLayout layout;
  private final TextRows.Visitor visitor;
  private final NumberParser parser = new NumberParser(MissingCodes.NONE);

  /** The lines since the first caption. Any that fit the columns may yet turn out to be rows. */
  private final List<Cells> pending = new ArrayList<>();

  private int usualNumbers;
  private int rows;
  private long previousLine;
  private long lastRowLine;
  private int emptyLines;
  private long lineBeforeEmpty;

  TableBody(String file, TableLayout layout, TextRows.Visitor visitor) {
    this.file = file;
    this.layout = layout;
    this.visitor = visitor;
  }

  /** Tells whether empty lines are rare enough that each may start another table. */
  public static boolean maySeparateTables(int emptyLines, int rows) {
    return emptyLines > 0 && emptyLines <= MAX_EMPTY_LINES && 10 * emptyLines < rows;
  }

  /** Shows each row of data to the visitor, and returns notes on where the table ended. */
  List<Note> visit(TextRows source) throws IOException {
    source.visit(this::accept);
    List<Note> notes = new ArrayList<>();
    if (maySeparateTables(emptyLines, rows)) {
      notes.add(
          Note.of(
              ReadNote.EMPTY_LINE,
              "read on past the empty line %d of %s (if another table starts there, give %s)",
              lineBeforeEmpty + 1,
              file,
              UserOption.LINE_RANGE.with(new LineRange(layout.top(), lineBeforeEmpty))));
    }
    if (!pending.isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.SKIPPED_FOOTER,
              "skipped a footer in %s, from %s on line %d (choose the lines with %s)",
              file,
              Text.quote(pending.get(0).text(0)),
              pending.get(0).line(),
              UserOption.LINES));
    }
    return notes;
  }

  private boolean accept(Cells row) throws IOException {
    boolean afterEmptyLine = rows > 0 && row.line() > previousLine + 1;
    previousLine = row.lastLine();
    if (!layout.isData(row)) {
      return true;
    } else if (pending.isEmpty() ? rows > 0 && isCaption(row, afterEmptyLine) : !holdsData(row)) {
      if (pending.size() == MAX_PENDING) {
        return flushPending() && emit(row, false);
      }
      pending.add(row.copy());
      return true;
    }
    return flushPending() && emit(row, afterEmptyLine);
  }

  private boolean isCaption(Cells row, boolean afterEmptyLine) {
    boolean singleCell = row.extent() == 1 && layout.width() > 2;
    return (singleCell || !fits(row))
        && row.parse(0, parser) == CellKind.WORD
        && !holdsData(row)
        && (afterEmptyLine || PROSE.matcher(row.text(0)).matches());
  }

  private boolean holdsData(Cells row) {
    return usualNumbers == 0 ? fits(row) && row.extent() > 1 : 2 * numbers(row) > usualNumbers;
  }

  private int numbers(Cells row) {
    return (int)
        IntStream.range(0, row.size())
            .filter(column -> Notation.parseWithSymbols(row, column, parser).isNumber())
            .count();
  }

  /**
   * Handles the pending lines once data follows them. They are passed on if they are rows with an
   * ID and no values. Otherwise they head another table, which is refused.
   */
  private boolean flushPending() throws IOException {
    if (pending.isEmpty()) {
      return true;
    } else if (!pending.stream().allMatch(row -> fits(row) && row.extent() == 1)) {
      throw InvalidInputException.of(
          ReadError.SECOND_TABLE,
          "%s, line %d: %s is no row of the table, and more data follows it; to read the table above it, give %s",
          file,
          pending.get(0).line(),
          Text.quote(pending.get(0).text(0)),
          UserOption.LINE_RANGE.with(new LineRange(layout.top(), lastRowLine)));
    }
    List<Cells> delayed = List.copyOf(pending);
    pending.clear();
    for (Cells row : delayed) {
      if (!emit(row, row.line() > lastRowLine + 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean emit(Cells row, boolean afterEmptyLine) throws IOException {
    if (!fits(row)) {
      throw InvalidInputException.of(
          ReadError.RAGGED_ROW,
          "%s, line %d has %s, but the table has %s; %s, or %s",
          file,
          row.line(),
          Text.count(row.size(), "cell"),
          Text.count(layout.width(), "column"),
          row.size() < layout.minCells()
              ? "complete the line"
              : "quote cells that hold the separator",
          rows == 0
              ? Message.of(
                  "name the header with %s or the separator with %s",
                  UserOption.HEADER_ROWS, UserOption.SEPARATORS)
              : Message.of(
                  "if the table ends above it, give %s",
                  UserOption.LINE_RANGE.with(new LineRange(layout.top(), lastRowLine))));
    }
    if (afterEmptyLine && emptyLines++ == 0) {
      lineBeforeEmpty = lastRowLine;
    }
    if (rows++ < 3) {
      usualNumbers = Math.max(usualNumbers, numbers(row));
    }
    lastRowLine = row.lastLine();
    return visitor.accept(row);
  }

  private boolean fits(Cells row) {
    return row.size() >= layout.minCells() && row.extent() <= layout.width();
  }
}
