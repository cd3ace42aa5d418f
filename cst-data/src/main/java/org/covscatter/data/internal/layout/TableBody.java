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
  private static final int MOST_GAPS = 3;
  private static final int MOST_HELD = 1000;
  private static final Pattern PROSE =
      Pattern.compile("(?s)[^\\p{L}\\p{N}].*\\p{L}.*|\\S+ +\\S+ +\\S.*|.*: .*");

  private final String file;
  private final TableLayout layout;
  private final TextRows.Visitor visitor;
  private final NumberParser parser = new NumberParser(MissingCodes.NONE);

  /** The lines since the first caption. Any that fit the columns may yet turn out to be rows. */
  private final List<Cells> held = new ArrayList<>();

  private int usualNumbers;
  private int rows;
  private long previousLine;
  private long lastRowLine;
  private int gaps;
  private long lineBeforeGap;

  TableBody(String file, TableLayout layout, TextRows.Visitor visitor) {
    this.file = file;
    this.layout = layout;
    this.visitor = visitor;
  }

  /** Tells whether so few empty lines among so many rows could each end a table. */
  public static boolean mayPartTables(int gaps, int rows) {
    return gaps > 0 && gaps <= MOST_GAPS && 10 * gaps < rows;
  }

  /** Shows each row of data to the visitor, and returns notes on where the table ended. */
  List<Note> visit(TextRows source) throws IOException {
    source.visit(this::take);
    List<Note> notes = new ArrayList<>();
    if (mayPartTables(gaps, rows)) {
      notes.add(
          Note.of(
              ReadNote.EMPTY_LINE,
              "read on past the empty line %d of %s (if another table starts there, give %s)",
              lineBeforeGap + 1,
              file,
              UserOption.LINE_RANGE.with(new LineRange(layout.top(), lineBeforeGap))));
    }
    if (!held.isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.SKIPPED_FOOTER,
              "skipped a footer in %s, from %s on line %d (choose the lines with %s)",
              file,
              Text.quote(held.get(0).text(0)),
              held.get(0).line(),
              UserOption.LINES));
    }
    return notes;
  }

  private boolean take(Cells row) throws IOException {
    boolean apart = rows > 0 && row.line() > previousLine + 1;
    previousLine = row.lastLine();
    if (!layout.isData(row)) {
      return true;
    } else if (held.isEmpty() ? rows > 0 && isCaption(row, apart) : !holdsData(row)) {
      if (held.size() == MOST_HELD) {
        return release() && pass(row, false);
      }
      held.add(row.copy());
      return true;
    }
    return release() && pass(row, apart);
  }

  private boolean isCaption(Cells row, boolean apart) {
    boolean alone = row.extent() == 1 && layout.width() > 2;
    return (alone || !fits(row))
        && row.parse(0, parser) == CellKind.WORD
        && !holdsData(row)
        && (apart || PROSE.matcher(row.text(0)).matches());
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

  /** Data came after the captions, so they are rows with no values, or else head another table. */
  private boolean release() throws IOException {
    if (held.isEmpty()) {
      return true;
    } else if (!held.stream().allMatch(row -> fits(row) && row.extent() == 1)) {
      throw InvalidInputException.of(
          ReadError.SECOND_TABLE,
          "%s, line %d: %s is no row of the table, and more data follows it; to read the table above it, give %s",
          file,
          held.get(0).line(),
          Text.quote(held.get(0).text(0)),
          UserOption.LINE_RANGE.with(new LineRange(layout.top(), lastRowLine)));
    }
    List<Cells> late = List.copyOf(held);
    held.clear();
    for (Cells row : late) {
      if (!pass(row, row.line() > lastRowLine + 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean pass(Cells row, boolean apart) throws IOException {
    if (!fits(row)) {
      throw InvalidInputException.of(
          ReadError.RAGGED_ROW,
          "%s, line %d has %s, but the table has %s; %s, or %s",
          file,
          row.line(),
          Text.count(row.size(), "cell"),
          Text.count(layout.width(), "column"),
          row.size() < layout.fewestCells()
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
    if (apart && gaps++ == 0) {
      lineBeforeGap = lastRowLine;
    }
    if (rows++ < 3) {
      usualNumbers = Math.max(usualNumbers, numbers(row));
    }
    lastRowLine = row.lastLine();
    return visitor.accept(row);
  }

  private boolean fits(Cells row) {
    return row.size() >= layout.fewestCells() && row.extent() <= layout.width();
  }
}
