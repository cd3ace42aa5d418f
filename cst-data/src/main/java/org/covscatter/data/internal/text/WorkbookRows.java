package org.covscatter.data.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.workbook.SheetCursor;
import org.covscatter.data.internal.workbook.XlsxBook;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** One sheet of an {@code .xlsx} workbook. */
record WorkbookRows(XlsxBook book, XlsxBook.Sheet sheet, LineRange lines, List<Note> notes)
    implements TextRows {
  /** Returns the sheet that the user chose, or else the first visible one with a table. */
  static TextRows open(InputFile input, SheetChoice choice, LineRange lines) throws IOException {
    XlsxBook book = XlsxBook.open(input);
    Optional<XlsxBook.Sheet> named = choice.in(book, input.name());
    if (named.isPresent()) {
      return new WorkbookRows(book, named.get(), lines, List.of());
    }
    List<XlsxBook.Sheet> visible = book.sheets().stream().filter(sheet -> !sheet.hidden()).toList();
    TextRows withoutNumbers = null;
    for (XlsxBook.Sheet sheet : visible) {
      Note note =
          Note.of(
              ReadNote.CHOSE_SHEET,
              "read only the sheet %s of %s (choose another with %s)",
              Text.quote(sheet.name()),
              input.name(),
              UserOption.SHEETS);
      WorkbookRows rows =
          new WorkbookRows(
              book, sheet, LineRange.ALL, visible.size() > 1 ? List.of(note) : List.of());
      List<Cells> head = new ArrayList<>();
      rows.collectHead(1, head);
      if (holdsTable(head)) {
        return new WorkbookRows(book, sheet, lines, rows.notes());
      } else if (withoutNumbers == null && !head.isEmpty()) {
        withoutNumbers = new WorkbookRows(book, sheet, lines, rows.notes());
      }
    }
    if (withoutNumbers == null) {
      throw InvalidInputException.of("%s is empty", input.name());
    }
    return withoutNumbers;
  }

  /** Tells whether a sheet holds data, as opposed to a cover sheet, which is mostly words. */
  private static boolean holdsTable(List<Cells> rows) {
    NumberParser parser = new NumberParser(MissingCodes.NONE);
    long withNumbers =
        rows.stream()
            .filter(
                row ->
                    IntStream.range(0, row.size()).anyMatch(c -> row.parse(c, parser).isNumber()))
            .count();
    return rows.size() >= 2 && 2 * withNumbers >= rows.size();
  }

  @Override
  public void visit(Visitor visitor) throws IOException {
    Cells cells = new Cells();
    try (SheetCursor row = book.read(sheet)) {
      while (row.next() && row.line() <= lines.last()) {
        cells.clear(row.line());
        for (String text : row.cells()) {
          cells.add(text, row.isNumber(cells.size()));
        }
        if (cells.characters() > 0 && row.line() >= lines.first() && !visitor.accept(cells)) {
          return;
        }
      }
    }
  }

  @Override
  public char separator() {
    return 0;
  }
}
