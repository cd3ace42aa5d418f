package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** Pairs the rows of another file with those of the first, on a key. */
final class Join {
  private final JoinedFile first;
  private final SourceTable other;
  private final JoinKeyFinder.Key key;
  private final int target;
  private final List<String> targetWords = new ArrayList<>();

  /** {@code target} is the target's column in {@code other}, or -1 if that is a data file. */
  Join(JoinedFile first, SourceTable other, JoinKeyFinder.Key key, int target) {
    this.first = first;
    this.other = other;
    this.key = key;
    this.target = target;
  }

  JoinedFile matchRows() throws IOException {
    int[] matchedRows = new int[first.table().rows()];
    Arrays.fill(matchedRows, -1);
    int duplicateRows = 0;
    TextSpool.Cursor ids = other.texts(key.otherColumn()).cursor();
    for (int row = 0; row < other.rows(); row++) {
      int firstRow = key.index().firstRowOfCell(ids.next());
      if (firstRow >= 0 && matchedRows[firstRow] < 0) {
        matchedRows[firstRow] = row;
      } else if (firstRow >= 0) {
        requireSameLabel(matchedRows[firstRow], row);
        duplicateRows++;
      }
    }
    boolean shared = false;
    for (int row = 0; row < matchedRows.length; row++) {
      int earlier = key.index().firstRowWithSameId(row);
      if (earlier < row && matchedRows[earlier] >= 0) {
        if (target < 0) {
          throw repeatedId(first.table(), row, key.firstColumn());
        }
        matchedRows[row] = matchedRows[earlier];
        shared = true;
      }
    }
    return new JoinedFile(
        other, key.otherColumn(), matchedRows, key.firstColumn(), duplicateRows, notes(shared));
  }

  private List<Note> notes(boolean labelsShared) {
    List<Note> notes = new ArrayList<>();
    String column = Text.quote(first.table().names().get(key.firstColumn()));
    if (key.firstColumn() != first.idColumn()) {
      notes.add(
          Note.of(
              ReadNote.JOINED_ON_OTHER_COLUMN,
              "joined %s on %s = %s",
              other.fileName(),
              column,
              Text.quote(other.names().get(key.otherColumn()))));
    }
    if (key.index().isPrefixIgnored()) {
      notes.add(
          Note.of(
              ReadNote.ID_PART_IGNORED,
              "ignored the prefix 'sub-' to match the IDs of %s",
              other.fileName()));
    }
    if (!key.index().suffix().isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.ID_PART_IGNORED,
              "ignored the ending %s to match the IDs of %s",
              Text.quote(key.index().suffix()),
              other.fileName()));
    }
    if (labelsShared) {
      notes.add(
          Note.of(ReadNote.SHARED_LABELS, "each label serves all rows with the same %s", column));
    }
    return notes;
  }

  private void requireSameLabel(int earlier, int row) throws IOException {
    if (target < 0) {
      throw repeatedId(other, row, key.otherColumn());
    } else if (!label(earlier).equals(label(row))) {
      throw InvalidInputException.of(
          ReadError.REPEATED_ID,
          "%s is a repeated ID whose rows differ in %s; keep one, or join on a column that tells them apart with %s",
          other.describe(row, key.otherColumn()),
          Text.quote(other.names().get(target)),
          UserOption.IDS);
    }
  }

  /** Returns a row's label, spelled so that 5 and 5.0 are equal. */
  private String label(int row) throws IOException {
    double[] values = new double[other.width()];
    other.read(row, 1, values);
    if (!Double.isNaN(values[target]) || !other.profile(target).has(CellKind.WORD)) {
      return Double.toString(values[target] + 0.0);
    } else if (targetWords.isEmpty()) {
      other.visitTexts(new int[] {target}, (index, text) -> targetWords.add(text));
    }
    return targetWords.get(row);
  }

  private InvalidInputException repeatedId(SourceTable table, int row, int column)
      throws IOException {
    return InvalidInputException.of(
        ReadError.REPEATED_ID,
        "%s is a repeated ID; a join of data files needs each ID once in a file%s",
        table.describe(row, column),
        StackAdvice.applies(first.table(), other)
            ? Message.of("; %s", StackAdvice.STACK_OR_TEST)
            : "");
  }
}
