package org.covscatter.data.internal.source;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.text.SeriesNames;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/** One file as columns of numbers, with NaN for a cell that is not a number. Rows count from 0. */
public interface SourceTable {
  String fileName();

  /** Returns each column's name: its header, or {@code c0}, {@code c1}, … where it has none. */
  List<String> names();

  /** Returns a column's name as written, without the suffix that a repeated number gets. */
  default String writtenName(int column) {
    return names().get(column);
  }

  boolean hasHeader();

  /** Tells whether the header gives a column a name. */
  boolean isNamed(int column);

  int rows();

  ColumnProfile profile(int column);

  /** Copies whole rows to the start of {@code destination}. */
  void read(int firstRow, int count, double[] destination) throws IOException;

  /** Returns a column's first few cells, as written. */
  List<String> sample(int column);

  /** Returns all of a column's cells, as written. */
  TextSpool texts(int column) throws IOException;

  /** Shows the cells of these columns, as written, row by row. */
  void visitTexts(int[] columns, TextVisitor visitor) throws IOException;

  /**
   * Refuses a column with a word in it, or with a decimal mark in doubt. Only for a {@code feature}
   * does the message suggest leaving it out.
   */
  void requireNumbers(int column, boolean feature) throws IOException;

  /** Names a cell for a message: the file, line, column and content. This may be slow. */
  String describe(int row, int column) throws IOException;

  /** Returns what a user should know about how the file and these columns were read. */
  List<Note> notes(List<Integer> usedColumns);

  /** Tells whether the file declares a column's cells to be words, so that "NA" is one too. */
  default boolean declaresWords(int column) {
    return false;
  }

  /** Tells whether the columns are channels and times, and perhaps a label, but never an ID. */
  default boolean holdsSeries() {
    return false;
  }

  /** Returns the column that the format sets apart for the target, or -1. */
  default int declaredTarget() {
    return holdsSeries() && names().get(width() - 1).equals(SeriesNames.TARGET) ? width() - 1 : -1;
  }

  /** Returns the columns of a transposed file that were excluded before they became rows. */
  default List<String> excludedSamples() {
    return List.of();
  }

  default int width() {
    return names().size();
  }

  /** Finds a column by name, in any letter case, an exact match first. Returns -1 if absent. */
  default int find(String name) {
    String wanted = CellText.composed(name.strip());
    Predicate<String> matches =
        names().contains(wanted) ? wanted::equals : wanted::equalsIgnoreCase;
    int[] found = IntStream.range(0, width()).filter(c -> matches.test(names().get(c))).toArray();
    if (found.length > 1) {
      throw InvalidInputException.of(
          ReadError.DUPLICATE_COLUMN,
          "%s has %d columns named %s; rename all but one",
          fileName(),
          found.length,
          Text.quote(name));
    }
    return found.length == 0 ? -1 : found[0];
  }

  /**
   * Finds a column as {@link #find} does, but refuses an absent one, naming the option that asked
   * for it.
   */
  default int require(String name, UserOption option) {
    int column = find(name);
    if (column < 0) {
      throw InvalidInputException.of(
          ReadError.UNKNOWN_COLUMN,
          "%s %s: %s has no such column; it has %s",
          option,
          Text.quote(name),
          fileName(),
          Text.list(names(), 10));
    }
    return column;
  }

  /** Takes a cell, with the index of its column among those asked for. */
  interface TextVisitor {
    void accept(int index, String text) throws IOException;
  }
}
