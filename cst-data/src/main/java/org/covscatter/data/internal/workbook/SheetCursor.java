package org.covscatter.data.internal.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputLimits;

/** One pass over the rows of a sheet, with each cell as text. */
public final class SheetCursor implements Closeable {
  /** No stored number is longer. Parsing one takes time that grows with its length squared. */
  private static final int MAX_NUMBER_LENGTH = 400;

  private final XlsxBook book;
  private final XmlPart in;
  private final List<String> cells = new ArrayList<>();
  private final BitSet numbers = new BitSet();
  private long line;
  private int column;

  SheetCursor(XlsxBook book, XmlPart in) {
    this.book = book;
    this.in = in;
  }

  /** Moves to the next row that the sheet stores, or returns false at its end. */
  public boolean next() {
    try {
      while (in.nextElementIn("sheetData")) {
        if (in.is("row")) {
          readRow();
          return true;
        }
      }
      return false;
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw XlsxBook.damaged(book.file(), e);
    }
  }

  /** Returns the row's number, from 1. */
  public long line() {
    return line;
  }

  /** Returns the row's cells, in a list that the next row overwrites. */
  public List<String> cells() {
    return cells;
  }

  /** Tells whether the workbook stores a cell as a number, and not as text that looks like one. */
  public boolean isNumber(int cell) {
    return numbers.get(cell);
  }

  /** A row or a cell may omit its reference, and then follows the one before it. */
  private void readRow() throws XMLStreamException {
    String number = in.attribute("r");
    line = number.isEmpty() ? line + 1 : Long.parseLong(number);
    cells.clear();
    numbers.clear();
    column = -1;
    while (in.nextElementIn("row")) {
      if (in.is("c")) {
        column = column(in.attribute("r"));
        while (cells.size() <= column) {
          cells.add("");
        }
        cells.set(column, readCell());
      }
    }
  }

  private int column(String reference) {
    int letters = 0;
    for (int at = 0; at < reference.length() && letters <= InputLimits.COLUMNS; at++) {
      char letter = Character.toUpperCase(reference.charAt(at));
      letters = letter >= 'A' && letter <= 'Z' ? 26 * letters + letter - 'A' + 1 : letters;
    }
    int index = letters == 0 ? column + 1 : letters - 1;
    if (index >= InputLimits.COLUMNS) {
      throw InvalidInputException.of(
          "%s, line %d: wider than the limit of %,d columns",
          book.file(), line, InputLimits.COLUMNS);
    }
    return index;
  }

  private String readCell() throws XMLStreamException {
    String type = in.attribute("t");
    String style = in.attribute("s");
    String value = null;
    String formula = null;
    while (in.nextElementIn("c")) {
      if (in.is("v")) {
        value = in.text();
      } else if (in.is("is")) {
        value = in.richText();
        type = "inlineStr";
      } else if (in.is("f")) {
        formula = in.text();
      }
    }
    if (value == null || (value.isBlank() && !type.equals("str"))) {
      // A formula with no saved result becomes a word, so that it isn't read as a missing
      // value.
      return formula == null ? "" : "=" + formula;
    }
    return switch (type) {
      case "s" -> book.string(Integer.parseInt(value.strip()));
      case "b" -> Boolean.toString(value.strip().matches("(?i)1|true"));
      case "d" -> CellFormat.dateText(value.strip());
      case "", "n" ->
          number(value.strip(), book.format(style.isEmpty() ? 0 : Integer.parseInt(style)));
      default -> value;
    };
  }

  private String number(String stored, CellFormat format) {
    if (stored.length() > MAX_NUMBER_LENGTH) {
      return stored;
    }
    BigDecimal number;
    try {
      number = new BigDecimal(stored);
    } catch (NumberFormatException e) {
      return stored; // INF and NaN, which are then read as they are in text.
    }
    if (format.meaning() != CellFormat.Meaning.NUMBER) {
      return format.dateText(number.doubleValue(), book.countsFrom1904());
    }
    numbers.set(column);
    String written =
        number.scale() < 0 && number.scale() > -20 ? number.toPlainString() : number.toString();
    String digits = written.endsWith(".0") ? written.substring(0, written.length() - 2) : written;
    return format.zeros() > digits.length() && digits.matches("\\d+")
        ? "0".repeat(format.zeros() - digits.length()) + digits
        : digits;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
