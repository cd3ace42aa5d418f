package org.covscatter.data.internal.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.TextDecoder;
import org.covscatter.internal.words.Text;

/** Delimited text with a known separator. A space stands for any run of spaces and tabs. */
record DelimitedRows(
    InputFile input, char separator, boolean hasSepLine, LineRange lines, List<Note> separatorNotes)
    implements TextRows {
  /**
   * A marker line that is appended to the text. If it lands inside a cell, a quote was left open.
   */
  private static final String END = "\uffff\ufffe";

  /**
   * The size of the parser's buffer: the longest cell with every character a doubled quote, and
   * room to read on.
   */
  private static final int MAX_RAW_CELL_LENGTH = 2 * InputLimits.CELL_CHARACTERS + (1 << 16);

  @Override
  public void visit(Visitor visitor) throws IOException {
    Handler handler = new Handler();
    try (Reader text = text();
        CsvReader<Cells> reader =
            CsvReader.builder()
                .fieldSeparator(separator)
                .maxBufferSize(MAX_RAW_CELL_LENGTH)
                .build(handler, text)) {
      for (Cells row : reader) {
        if (row.size() == 1 && row.length(0) == END.length() && row.text(0).equals(END)) {
          return;
        } else if (handler.endInsideQuote) {
          break;
        }
        boolean blank = row.characters() == 0 || (hasSepLine && row.line() == 1);
        if (!blank && !visitor.accept(row)) {
          return;
        }
      }
      throw handler.refuse("a quote is opened and never closed");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InvalidInputException cause) {
        throw cause;
      }
      throw handler.refuseLongCell();
    }
  }

  private Reader text() throws IOException {
    return lines.equals(LineRange.ALL)
        ? new TextDecoder(input, separator == ' ', "\n" + END)
        : new LineWindow(new TextDecoder(input, separator == ' ', ""), lines, "\n" + END);
  }

  DelimitedRows withNote(Note note) {
    return new DelimitedRows(
        input,
        separator,
        hasSepLine,
        lines,
        Stream.concat(separatorNotes.stream(), Stream.of(note)).toList());
  }

  @Override
  public boolean isDelimited() {
    return !lines.hasEnd();
  }

  @Override
  public List<Note> notes() {
    return Stream.concat(TextFormats.encodingNotes(input).stream(), separatorNotes.stream())
        .toList();
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Cells> {
    private final Cells cells = new Cells();

    /** A cell whose opening quote follows a space, and which the parser therefore split. */
    private final StringBuilder split = new StringBuilder();

    private long length;
    private boolean endInsideQuote;

    @Override
    protected void handleBegin(long line) {
      cells.clear(line);
      length = -1; // The first cell has no separator before it.
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int count, boolean quoted) {
      length += count + 1;
      if (count > InputLimits.CELL_CHARACTERS) {
        throw refuseLongCell();
      } else if (length > InputLimits.LINE_CHARACTERS) {
        throw refuse(
            "longer than the limit of " + Text.count(InputLimits.LINE_CHARACTERS, "character"));
      } else if (cells.size() == InputLimits.COLUMNS) {
        throw refuse("wider than the limit of " + Text.count(InputLimits.COLUMNS, "column"));
      }
      endInsideQuote = quoted && count > 1 && chars[offset + count - 1] == END.charAt(1);
      cells.countLineBreaks(chars, offset, quoted ? count : 0);
      if (!split.isEmpty()) {
        extendSplit(separator + new String(chars, offset, count));
      } else if (!quoted && opensQuote(chars, offset, count)) {
        extendSplit(new String(chars, offset, count).stripLeading());
      } else if (count > 0 || quoted || separator != ' ') {
        cells.add(chars, offset, count, quoted);
      }
    }

    private boolean opensQuote(char[] chars, int offset, int count) {
      int first = 0;
      while (first < count && chars[offset + first] == ' ') {
        first++;
      }
      return first < count && chars[offset + first] == '"';
    }

    private void extendSplit(String part) {
      split.append(part);
      if (part.stripTrailing().endsWith("\"") && split.lastIndexOf("\"") > 0) {
        cells.add(split.substring(1, split.lastIndexOf("\"")).replace("\"\"", "\""));
        split.setLength(0);
      }
    }

    @Override
    protected RecordWrapper<Cells> buildRecord() {
      if (!split.isEmpty()) {
        cells.add(split.toString());
        split.setLength(0);
      }
      return wrapRecord(cells);
    }

    InvalidInputException refuseLongCell() {
      return refuse(
          "a cell is longer than the limit of "
              + Text.count(InputLimits.CELL_CHARACTERS, "character")
              + "; is a quote left open?");
    }

    InvalidInputException refuse(String cause) {
      return InvalidInputException.of("%s, line %d: %s", input.name(), cells.line(), cause);
    }
  }
}
