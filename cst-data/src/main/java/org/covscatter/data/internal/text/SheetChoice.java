package org.covscatter.data.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.workbook.XlsxBook;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/**
 * The sheets that the user named, handed to the workbooks as they are opened. One name holds for
 * every workbook that has such a sheet; several go to the workbooks in order.
 */
public final class SheetChoice {
  private final List<String> names;
  private final List<Message> missingSheets = new ArrayList<>();
  private int workbooks;

  public SheetChoice(List<String> names) {
    this.names = names;
  }

  Optional<XlsxBook.Sheet> in(XlsxBook book, String file) {
    int index = names.size() == 1 ? 0 : workbooks;
    workbooks++;
    if (index >= names.size()) {
      return Optional.empty();
    }
    String wanted = CellText.composed(names.get(index).strip());
    Optional<XlsxBook.Sheet> found =
        book.sheets().stream()
            .filter(sheet -> CellText.composed(sheet.name()).equalsIgnoreCase(wanted))
            .findFirst();
    if (found.isEmpty()) {
      missingSheets.add(
          Message.of(
              "%s %s: %s has no such sheet; it has %s",
              UserOption.SHEETS,
              Text.quote(wanted),
              file,
              Text.list(book.sheets().stream().map(XlsxBook.Sheet::name).toList(), 10)));
    }
    return found;
  }

  /** Refuses a name that found no sheet. Call it once all files are open. */
  public void requireUsed() {
    if (!missingSheets.isEmpty() && (names.size() > 1 || missingSheets.size() == workbooks)) {
      throw InvalidInputException.of(ReadError.UNKNOWN_SHEET, "%s", missingSheets.get(0));
    } else if (names.size() > workbooks) {
      throw InvalidInputException.of(
          "%s names %s, but the input has %s",
          UserOption.SHEETS, Text.count(names.size(), "sheet"), Text.count(workbooks, "workbook"));
    }
  }
}
