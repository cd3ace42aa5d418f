package org.covscatter.internal.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.covscatter.InvalidInputException;

/** Finds a model's columns by name: in any order and letter case, an exact match first. */
public final class ColumnMatcher {
  private static final int MOST_LISTED = 10;

  private ColumnMatcher() {}

  /**
   * Returns each wanted column's place among the available ones.
   *
   * @throws InvalidInputException if one is absent, or matches more than one column
   */
  public static int[] match(List<String> wanted, List<String> available) {
    Set<String> exact = new HashSet<>(wanted);
    Map<String, List<Integer>> byName = new HashMap<>();
    Map<String, List<Integer>> byFoldedName = new HashMap<>();
    for (int index = 0; index < available.size(); index++) {
      String name = available.get(index);
      // A column that one wanted name matches exactly is not on offer to the others.
      (exact.contains(name) ? byName : byFoldedName)
          .computeIfAbsent(exact.contains(name) ? name : fold(name), key -> new ArrayList<>())
          .add(index);
    }
    int[] indices = new int[wanted.size()];
    boolean[] taken = new boolean[available.size()];
    List<String> absent = new ArrayList<>();
    for (int column = 0; column < indices.length; column++) {
      String name = wanted.get(column);
      List<Integer> found =
          byName.getOrDefault(name, byFoldedName.getOrDefault(fold(name), List.of()));
      if (found.size() > 1) {
        throw InvalidInputException.of(
            "the model's column '%s' matches several columns: %s; rename all but one",
            name, list(found.stream().map(available::get).toList()));
      } else if (found.isEmpty() || taken[found.get(0)]) {
        absent.add(name);
      } else {
        indices[column] = found.get(0);
        taken[found.get(0)] = true;
      }
    }
    if (!absent.isEmpty()) {
      throw InvalidInputException.of(
          "the data lacks %d of the model's %d columns: %s",
          absent.size(), wanted.size(), list(absent));
    }
    return indices;
  }

  /** Quotes the first few names, and counts the rest. */
  public static String list(List<String> names) {
    return Text.list(names, MOST_LISTED);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
