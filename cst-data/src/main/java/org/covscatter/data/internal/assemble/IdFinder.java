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
  private static final int FEWEST_RISING = 8;

  private IdFinder() {}

  /** Returns the likeliest ID among the eligible columns, or -1. */
  static int find(SourceTable grid, IntPredicate eligible) {
    int best = -1;
    Evidence strongest = Evidence.NONE;
    for (int column = 0; column < grid.width() && !grid.holdsSeries(); column++) {
      Evidence evidence = evidence(grid, column);
      if (evidence.compareTo(strongest) < 0 && eligible.test(column)) {
        best = column;
        strongest = evidence;
      }
    }
    return best;
  }

  /** Tells whether a column of numbers labels the rows, and so is no feature. */
  static boolean isNumericLabel(SourceTable grid, int column) {
    return grid.profile(column).isWholeNumbers()
        && !isFlag(grid, column)
        && (IdNames.isId(grid.names().get(column)) || isIndex(grid, column));
  }

  /** Tells whether the first column could be an ID, though nothing says that it is. */
  static boolean firstColumnCouldBeId(SourceTable grid) {
    return !grid.holdsSeries() && grid.profile(0).isWholeNumbers() && distinctShare(grid, 0) == 1;
  }

  /** Tells whether an ID that was found could as well be a measurement, such as a rising dose. */
  static boolean isDoubtful(SourceTable grid, int column) {
    String name = grid.names().get(column);
    Evidence evidence = evidence(grid, column);
    return grid.profile(column).isNumeric()
        && !grid.profile(column).isZeroPadded()
        && !IdNames.isCertain(name)
        && (evidence == Evidence.SERIAL_NUMBERS
            || evidence == Evidence.NAMED_BUT_REPEATING
            || (evidence == Evidence.NAMED_NUMBERS && name.matches("(?i).*s")));
  }

  /** Tells a column of 0 and 1 under a name such as "case", which says yes or no, and not who. */
  static boolean isFlag(SourceTable grid, int column) {
    String name = grid.names().get(column);
    return grid.profile(column).isFlag() && name.matches("(?i)(case|patient|record)s?");
  }

  private static Evidence evidence(SourceTable grid, int column) {
    ColumnProfile profile = grid.profile(column);
    String name = grid.names().get(column);
    boolean words = profile.isWords();
    boolean certain = grid.isNamed(column) && IdNames.isCertain(name) && !isBlank(grid, column);
    if ((!certain && !words && !profile.isWholeNumbers() && grid.rows() > 0)
        || isFlag(grid, column)) {
      return Evidence.NONE;
    } else if (certain || IdNames.isOfSample(name)) {
      return distinctShare(grid, column) <= 0.5
          ? Evidence.NAMED_BUT_REPEATING
          : words ? Evidence.NAMED_WORDS : Evidence.NAMED_NUMBERS;
    }
    double distinct = distinctShare(grid, column);
    if (distinct == 1 && IdNames.isOfOtherThing(name)) {
      return Evidence.NAMED_LIKE_AN_ID;
    } else if (isIndex(grid, column)) {
      return words ? Evidence.FIRST_WORDS : Evidence.INDEX;
    } else if (words) {
      return column == 0 && distinct > 0.5
          ? Evidence.FIRST_WORDS
          : distinct == 1 ? Evidence.DISTINCT_WORDS : Evidence.NONE;
    } else if (profile.has(CellKind.WORD)) {
      return Evidence.NONE;
    }
    boolean counter = column == 0 && profile.isRising() && grid.rows() >= FEWEST_RISING;
    return counter || (profile.isZeroPadded() && distinct == 1)
        ? Evidence.SERIAL_NUMBERS
        : Evidence.NONE;
  }

  /**
   * Tells whether nothing is written in a column. Cells such as NA count as written, since they may
   * be IDs.
   */
  private static boolean isBlank(SourceTable grid, int column) {
    return grid.rows() > 0 && grid.profile(column).isEmpty() && distinctShare(grid, column) == 0;
  }

  private static boolean isIndex(SourceTable grid, int column) {
    return grid.isNamed(column)
        ? IdNames.isIndex(grid.names().get(column)) && distinctShare(grid, column) == 1
        : grid.hasHeader() && column == 0;
  }

  private static double distinctShare(SourceTable grid, int column) {
    List<String> sample = grid.sample(column);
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
