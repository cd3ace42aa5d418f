package org.covscatter.data.internal.layout;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.TextRows;

/**
 * Where the data starts in a file, and what its columns are.
 *
 * @param names each column's name, empty where the header has none
 * @param named whether there is a header
 * @param top the table's first line: the header's, if there is one
 * @param firstLine the line from which rows are data
 * @param minCells how many cells a row must have
 * @param notes which lines above the data were passed over, or kept in doubt
 */
public record TableLayout(
    List<String> names, boolean named, long top, long firstLine, int minCells, List<Note> notes) {
  TableLayout withNote(Note note) {
    return new TableLayout(
        names,
        named,
        top,
        firstLine,
        minCells,
        Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  public int width() {
    return names.size();
  }

  /** Returns each column's name as written, or {@code c0}, {@code c1}, … where it has none. */
  public List<String> namesOrPositions() {
    return IntStream.range(0, width())
        .mapToObj(c -> names.get(c).isEmpty() ? "c" + c : names.get(c))
        .toList();
  }

  public boolean isData(Cells row) {
    return row.line() >= firstLine && !row.isComment(width());
  }

  /**
   * Shows each data row to the visitor, and refuses one that doesn't fit the columns. Returns notes
   * on where the table ended.
   */
  public List<Note> visit(String file, TextRows rows, TextRows.Visitor visitor) throws IOException {
    return new TableBody(file, this, visitor).visit(rows);
  }
}
