package org.covscatter.data.internal.assemble;

import java.util.List;
import java.util.function.IntPredicate;
import org.covscatter.data.internal.layout.IdNames;
import org.covscatter.data.internal.source.ColumnProfile;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.text.CellKind;

/** Finds the column that identifies the rows, by its name or its content. */
final class IdFinder {
  /**
   * The rows needed to take a rising first column for serial numbers. Fewer rise by chance too
   * often.
   */
  private static final int MIN_RISING = 8;

  private IdFinder() {}

  /** Returns the likeliest ID among the eligible columns, or -1. */
  static int find(SourceTable table, IntPredicate eligible) {
    int best = -1;
    Evidence strongest = Evidence.NONE;
    for (int column = 0; column < table.width() && !table.holdsSeries(); column++) {
      Evidence evidence = evidence(table, column);
      if (evidence.compareTo(strongest) < 0 && eligible.test(column)) {
        best = column;
        strongest = evidence;
      }
    }
    return best;
  }

  /** Tells whether a column of numbers labels the rows, and so is no feature. */
  static boolean isNumericLabel(SourceTable table, int column) {
    return table.profile(column).isWholeNumbers()
        && !isFlag(table, column)
        && (IdNames.isId(table.names().get(column)) || isIndex(table, column));
  }

  /** Tells whether the first column could be an ID, though nothing says that it is. */
  static boolean firstColumnCouldBeId(SourceTable table) {
    return !table.holdsSeries()
        && table.profile(0).isWholeNumbers()
        && distinctShare(table, 0) == 1;
  }

  /** Tells whether an ID that was found could as well be a measurement, such as a rising dose. */
  static boolean isDoubtful(SourceTable table, int column) {
    String name = table.names().get(column);
    Evidence evidence = evidence(table, column);
    return table.profile(column).isNumeric()
        && !table.profile(column).isZeroPadded()
        && !IdNames.isCertain(name)
        && (evidence == Evidence.SERIAL_NUMBERS
            || evidence == Evidence.NAMED_BUT_REPEATING
            || (evidence == Evidence.NAMED_NUMBERS && name.matches("(?i).*s")));
  }

  /**
   * Tells whether a column is a yes-or-no variable: 0 and 1 under a name such as "case", which
   * would otherwise suggest an ID.
   */
  static boolean isFlag(SourceTable table, int column) {
    String name = table.names().get(column);
    return table.profile(column).isFlag() && name.matches("(?i)(case|patient|record)s?");
  }

  private static Evidence evidence(SourceTable table, int column) {
    ColumnProfile profile = table.profile(column);
    String name = table.names().get(column);
    boolean words = profile.isWords();
    boolean certain = table.isNamed(column) && IdNames.isCertain(name) && !isBlank(table, column);
    if ((!certain && !words && !profile.isWholeNumbers() && table.rows() > 0)
        || isFlag(table, column)) {
      return Evidence.NONE;
    } else if (certain || IdNames.isSampleId(name)) {
      return distinctShare(table, column) <= 0.5
          ? Evidence.NAMED_BUT_REPEATING
          : words ? Evidence.NAMED_WORDS : Evidence.NAMED_NUMBERS;
    }
    double distinct = distinctShare(table, column);
    if (distinct == 1 && IdNames.isOtherId(name)) {
      return Evidence.NAMED_LIKE_AN_ID;
    } else if (isIndex(table, column)) {
      return words ? Evidence.FIRST_WORDS : Evidence.INDEX;
    } else if (words) {
      return column == 0 && distinct > 0.5
          ? Evidence.FIRST_WORDS
          : distinct == 1 ? Evidence.DISTINCT_WORDS : Evidence.NONE;
    } else if (profile.has(CellKind.WORD)) {
      return Evidence.NONE;
    }
    boolean counter = column == 0 && profile.isRising() && table.rows() >= MIN_RISING;
    return counter || (profile.isZeroPadded() && distinct == 1)
        ? Evidence.SERIAL_NUMBERS
        : Evidence.NONE;
  }

  /**
   * Tells whether nothing is written in a column. Cells such as NA count as written, since they may
   * be IDs.
   */
  private static boolean isBlank(SourceTable table, int column) {
    return table.rows() > 0 && table.profile(column).isEmpty() && distinctShare(table, column) == 0;
  }

  private static boolean isIndex(SourceTable table, int column) {
    return table.isNamed(column)
        ? IdNames.isIndex(table.names().get(column)) && distinctShare(table, column) == 1
        : table.hasHeader() && column == 0;
  }

  /** Returns the number of distinct values in a column's first rows, as a share of those rows. */
  private static double distinctShare(SourceTable table, int column) {
    List<String> sample = table.sample(column);
    long distinct = sample.stream().filter(cell -> !cell.isEmpty()).distinct().count();
    return sample.isEmpty() ? 0 : (double) distinct / sample.size();
  }

  /** The reasons to take a column for the ID, strongest first. */
  private enum Evidence {
    NAMED_WORDS,
    NAMED_NUMBERS,
    NAMED_LIKE_AN_ID,
    FIRST_WORDS,
    SERIAL_NUMBERS,
    DISTINCT_WORDS,
    NAMED_BUT_REPEATING,
    INDEX,
    NONE
  }
}
