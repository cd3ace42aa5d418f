package org.covscatter.data;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Finds the column that identifies the rows, by its name or its content. */
final class IdFinder {
  private static final Pattern SAMPLE_NAME =
      Pattern.compile(
          "(?i)#?(id|ids|eid|iid|pid|rid|ptid|patno"
              + "|(src[ _.-]?)?(sub|subj|subject|participant|patient|sample|person|case|record)"
              + "s?[ _.-]?(id|no\\.?|nr\\.?|num|number|code|key|name|label|#)?)");

  /** These hold even for numbers like 1001.2. FreeSurfer names its ID column after the table. */
  private static final Pattern CERTAIN_NAME =
      Pattern.compile(
          "(?i)id|subject|(subj|subject|participant|patient|sample)[ _.-]?id|measure:\\w+"
              + "|[lr]h\\.(aparc|BA)\\w*(\\.(a2009s|DKTatlas\\d*|pial|thresh)){0,2}"
              + "\\.(thickness|thicknessstd|area|volume|meancurv|gauscurv|foldind|curvind)");

  private static final Pattern OTHER_ID_NAME =
      Pattern.compile(
          "(?i:.*[ _.-]id|id[ _.-].*|(scan|image|session|study|site|file)id)|.*[a-z]I[Dd]");
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)#|index|level_0|row[ _.]?names?|unnamed: ?0(\\.\\d+)?|\\.\\.\\.1");

  /** Fewer rows than this rise by chance too often. */
  private static final int FEWEST_RISING = 8;

  private IdFinder() {}

  static boolean isIdName(String name) {
    return CERTAIN_NAME.matcher(name).matches()
        || SAMPLE_NAME.matcher(name).matches()
        || OTHER_ID_NAME.matcher(name).matches();
  }

  /** Returns the likeliest ID among the eligible columns, or -1. */
  static int find(Grid grid, IntPredicate eligible) {
    int best = -1;
    Evidence strongest = Evidence.NONE;
    for (int column = 0; column < grid.width(); column++) {
      Evidence evidence = evidence(grid, column);
      if (evidence.compareTo(strongest) < 0 && eligible.test(column)) {
        best = column;
        strongest = evidence;
      }
    }
    return best;
  }

  /** Tells whether a column of numbers labels the rows, and so is no feature. */
  static boolean isNumericLabel(Grid grid, int column) {
    return grid.profile(column).isWholeNumbers()
        && (isIdName(grid.names().get(column)) || isIndex(grid, column));
  }

  /** Tells whether the first column could be an ID, though nothing says that it is. */
  static boolean firstColumnCouldBeId(Grid grid) {
    return grid.profile(0).isWholeNumbers() && distinctShare(grid, 0) == 1;
  }

  private static Evidence evidence(Grid grid, int column) {
    Profile profile = grid.profile(column);
    String name = grid.names().get(column);
    boolean words = profile.isWords();
    boolean certain = CERTAIN_NAME.matcher(name).matches() && !isBlank(grid, column);
    if (!certain && !words && !profile.isWholeNumbers() && grid.rows() > 0) {
      return Evidence.NONE;
    } else if (certain || SAMPLE_NAME.matcher(name).matches()) {
      return distinctShare(grid, column) <= 0.5
          ? Evidence.NAMED_BUT_REPEATING
          : words ? Evidence.NAMED_WORDS : Evidence.NAMED_NUMBERS;
    }
    double distinct = distinctShare(grid, column);
    if (distinct == 1 && OTHER_ID_NAME.matcher(name).matches()) {
      return Evidence.NAMED_LIKE_AN_ID;
    } else if (isIndex(grid, column)) {
      return words ? Evidence.FIRST_WORDS : Evidence.INDEX;
    } else if (words) {
      return column == 0 && distinct > 0.5
          ? Evidence.FIRST_WORDS
          : distinct == 1 ? Evidence.DISTINCT_WORDS : Evidence.NONE;
    } else if (profile.has(Kind.WORD)) {
      return Evidence.NONE;
    }
    boolean counter = column == 0 && profile.isRising() && grid.rows() >= FEWEST_RISING;
    return counter || (profile.isZeroPadded() && distinct == 1)
        ? Evidence.SERIAL_NUMBERS
        : Evidence.NONE;
  }

  /** An ID may be NA, so a column is blank only if nothing is written in it. */
  private static boolean isBlank(Grid grid, int column) {
    return grid.rows() > 0 && grid.profile(column).isEmpty() && distinctShare(grid, column) == 0;
  }

  private static boolean isIndex(Grid grid, int column) {
    return grid.isNamed(column)
        ? INDEX_NAME.matcher(grid.names().get(column)).matches() && distinctShare(grid, column) == 1
        : grid.hasHeader() && column == 0;
  }

  private static double distinctShare(Grid grid, int column) {
    List<String> sample = grid.sample(column);
    long distinct = sample.stream().filter(cell -> !cell.isEmpty()).distinct().count();
    return sample.isEmpty() ? 0 : (double) distinct / sample.size();
  }

  /** Strongest first. */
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
