package org.covscatter.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.layout.SampleRows;
import org.covscatter.data.internal.layout.TableLayout;
import org.covscatter.data.internal.text.SheetChoice;
import org.covscatter.data.internal.text.TextFormats;
import org.covscatter.data.internal.text.TextHints;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.data.internal.text.UnsupportedFormats;

/**
 * A small table of text, such as a file of splits, read as {@link TableReader} reads any table.
 *
 * @param names the columns' names: {@code c0}, {@code c1}, … where the header has none
 * @param rows each row's cells, trimmed, with one for each column
 */
public record TextTable(List<String> names, List<List<String>> rows) {
  /** Copies the lists, so that a table is immutable. */
  public TextTable {
    names = List.copyOf(names);
    rows = rows.stream().map(List::copyOf).toList();
  }

  /**
   * Reads delimited text or a workbook into memory.
   *
   * @throws InvalidInputException if the file is absent, empty, damaged or ragged
   */
  public static TextTable read(Path file) throws IOException {
    return read(file, false);
  }

  /**
   * Reads a table that is known to have a header, even if that looks just like the rows, as it does
   * above words. The header is the first row that is as wide as most rows are, so a title may come
   * before it.
   */
  public static TextTable readWithHeader(Path file) throws IOException {
    return read(file, true);
  }

  private static TextTable read(Path file, boolean hasHeader) throws IOException {
    try (InputFile input = InputFile.open(file, System.in)) {
      UnsupportedFormats.refuse(input);
      TextRows text = TextFormats.open(input, new SheetChoice(List.of()), TextHints.NONE);
      SampleRows source =
          SampleRows.of(
              input, text, hasHeader ? LayoutHints.ofFirstFullRow(text) : LayoutHints.NONE);
      TableLayout layout = source.layout();
      List<List<String>> rows = new ArrayList<>();
      source.visit(
          row -> rows.add(IntStream.range(0, layout.width()).mapToObj(row::text).toList()));
      return new TextTable(layout.namesOrPositions(), rows);
    }
  }
}
