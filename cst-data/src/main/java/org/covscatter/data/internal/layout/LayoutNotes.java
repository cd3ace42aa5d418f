package org.covscatter.data.internal.layout;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** Tells the user which lines were not read as data, or might not be, and how to overrule that. */
record LayoutNotes(String file) {
  /** Advises this line as the header, or with 0 no header. */
  private static UserOption.Advice header(long line) {
    return UserOption.HEADER_ROW.with(line);
  }

  /** Advises these lines as the header, and all lines below them as data. */
  private static UserOption.Advice exactHeader(long first, long last) {
    return UserOption.HEADER_RANGE.with(first + "-" + last);
  }

  Note skippedTitles(List<Cells> rows, boolean mayBeData) {
    long first = rows.get(0).line();
    return skipped(
        rows,
        mayBeData
            ? Message.of("to read every line as data, give %s", exactHeader(0, 0))
            : Message.of("if line %d holds the names, give %s", first, header(first)));
  }

  Note skippedUnder(long first, long last, List<Cells> rows) {
    return skipped(
        rows,
        first == last
            ? Message.of(
                "to read all lines under the header as data, give %s", exactHeader(first, last))
            : Message.of("a ruled line is no data"));
  }

  private Note skipped(List<Cells> rows, Message advice) {
    long first = rows.get(0).line();
    long last = rows.get(rows.size() - 1).lastLine();
    return Note.of(
        ReadNote.SKIPPED_LINES,
        "skipped %s above the data in %s (%s; %s)",
        Text.count(rows.size(), "line"),
        file,
        first == last ? "line " + first : "lines " + first + " to " + last,
        advice);
  }

  Note tookNumbers(Cells row) {
    return Note.of(
        ReadNote.NUMERIC_HEADER,
        "took the numbers above the data in %s for its header (line %d; if they are a sample, give %s)",
        file,
        row.line(),
        header(0));
  }

  Note keptFirst(Cells row) {
    return kept(row, header(row.line()));
  }

  Note keptUnder(Cells header, Cells row) {
    return kept(row, exactHeader(header.line(), row.line()));
  }

  private Note kept(Cells row, UserOption.Advice option) {
    return Note.of(
        ReadNote.POSSIBLE_HEADER,
        "read line %d of %s as a sample, though it is unlike the others (if it holds names, give %s)",
        row.line(),
        file,
        option);
  }

  InvalidInputException namesOrData(Cells row) {
    return InvalidInputException.of(
        ReadError.AMBIGUOUS_HEADER,
        "%s, line %d could be column names or data; give %s, or %s for no header",
        file,
        row.line(),
        header(row.line()),
        header(0));
  }

  InvalidInputException twoHeaders(Cells upper, Cells lower) {
    return InvalidInputException.of(
        ReadError.AMBIGUOUS_HEADER,
        "%s: lines %d and %d could each hold the column names; say which, as with %s, or join them with %s; if line %d is data, give %s, or %s if both are",
        file,
        upper.line(),
        lower.line(),
        header(lower.line()),
        exactHeader(upper.line(), lower.line()),
        lower.line(),
        exactHeader(upper.line(), upper.line()),
        header(0));
  }
}
