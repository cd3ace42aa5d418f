package org.covscatter.data.internal.assemble;

import java.util.List;
import org.covscatter.Note;
import org.covscatter.data.internal.source.SourceTable;
import org.jspecify.annotations.Nullable;

/**
 * One input file, and how its rows pair with those of the first file.
 *
 * @param table the file's cells
 * @param idColumn its ID column, or -1
 * @param matchedRows for each row of the first file, the row of this one, or -1; null if they are
 *     the same rows
 * @param firstFileColumn the column of the first file that its IDs are matched with, or -1
 * @param duplicateRows how many of its rows repeat the ID and label of a matched row
 * @param notes what a user should know about how it was paired
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too long to box.
public record JoinedFile(
    SourceTable table,
    int idColumn,
    int @Nullable [] matchedRows,
    int firstFileColumn,
    int duplicateRows,
    List<Note> notes) {
  /** Returns a file whose rows are the first file's, in order. */
  static JoinedFile inOrder(SourceTable table, int idColumn) {
    return new JoinedFile(table, idColumn, null, -1, 0, List.of());
  }

  int row(int firstFileRow) {
    return matchedRows == null ? firstFileRow : matchedRows[firstFileRow];
  }
}
