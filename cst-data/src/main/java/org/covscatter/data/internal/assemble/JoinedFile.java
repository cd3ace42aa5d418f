package org.covscatter.data.internal.assemble;

import java.util.List;
import org.covscatter.Note;
import org.covscatter.data.internal.source.SourceTable;
import org.jspecify.annotations.Nullable;

/**
 * One input file, and how its rows pair with those of the first file.
 *
 * @param grid its cells
 * @param key its ID column, or -1
 * @param partners for each row of the first file, the row of this one, or -1; null if they are the
 *     same rows
 * @param firstFileKey the column of the first file that its IDs are matched with, or -1
 * @param repeats how many of its rows say again what a partner says
 * @param notes what a user should know about how it was paired
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too long to box.
public record JoinedFile(
    SourceTable grid,
    int key,
    int @Nullable [] partners,
    int firstFileKey,
    int repeats,
    List<Note> notes) {
  /** Returns a file whose rows are the first file's, in order. */
  static JoinedFile inOrder(SourceTable grid, int key) {
    return new JoinedFile(grid, key, null, -1, 0, List.of());
  }

  int row(int firstFileRow) {
    return partners == null ? firstFileRow : partners[firstFileRow];
  }
}
