package org.covscatter.data.internal.text;

import java.io.IOException;
import java.util.List;
import org.covscatter.Note;

/** The rows of text cells in a file, which can be gone through any number of times. */
public interface TextRows {
  /** Shows each row that is not blank to the visitor, for as long as it returns true. */
  void visit(Visitor visitor) throws IOException;

  /** Returns the character between cells, or 0 for a workbook, whose rows may stop short. */
  char separator();

  /**
   * Tells whether the rows are the file's lines, to its end, with {@link #separator} between cells.
   */
  default boolean isDelimited() {
    return false;
  }

  /** Tells whether the format itself makes the first row the header. */
  default boolean declaresHeader() {
    return false;
  }

  /** Tells whether the format declares a column to hold categories, text or dates. */
  default boolean declaresWords(int column) {
    return false;
  }

  /** Tells whether the columns are channels and times, and perhaps a label, but never an ID. */
  default boolean holdsSeries() {
    return false;
  }

  /** Returns what a user should know about how the file was read. */
  default List<Note> notes() {
    return List.of();
  }

  /**
   * Collects enough rows to tell the layout: up to a hundred from {@code line} on, and fewer if
   * they are long.
   */
  default void collectHead(long line, List<Cells> head) throws IOException {
    long[] rowsAndSize = new long[2];
    visit(
        row -> {
          if (row.line() >= line) {
            head.add(row.copy());
            rowsAndSize[0] += row.startsLikeComment() ? 0 : 1;
            rowsAndSize[1] += row.characters() + row.size() + 64;
          }
          return rowsAndSize[0] < 100 && (head.size() < 8 || rowsAndSize[1] < 2_000_000);
        });
  }

  /** Takes a row, which is valid only during the call. */
  interface Visitor {
    boolean accept(Cells row) throws IOException;
  }
}
