package org.covscatter.internal.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the groups of rows that are linked by equal keys, directly or through other rows. */
public final class RowLinks {
  private RowLinks() {}

  /**
   * Returns, for each row, the first row of its group.
   *
   * @param keys each gives a row's key of one kind, such as its ID. The key "" links nothing
   */
  public static int[] firstLinked(int rows, List<IntFunction<?>> keys) {
    int[] parents = IntStream.range(0, rows).toArray();
    for (IntFunction<?> keyOf : keys) {
      Map<Object, Integer> firstWithKey = new HashMap<>();
      for (int row = 0; row < rows; row++) {
        Object key = keyOf.apply(row);
        Integer earlier = key.equals("") ? null : firstWithKey.putIfAbsent(key, row);
        if (earlier != null) {
          int one = root(parents, earlier);
          int other = root(parents, row);
          parents[Math.max(one, other)] = Math.min(one, other);
        }
      }
    }
    Arrays.setAll(parents, row -> root(parents, row));
    return parents;
  }

  private static int root(int[] parents, int row) {
    int at = row;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
