package org.covscatter.data.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.covscatter.internal.words.CellText;

/**
 * Matches names across R, whose {@code read.csv} turns {@code 3rd-Ventricle} into {@code
 * X3rd.Ventricle}.
 */
public final class RNames {
  private static final Pattern ILLEGAL = Pattern.compile("[^\\p{L}\\p{N}._]");
  private static final Pattern LEGAL_START = Pattern.compile("\\p{L}|\\.(?!\\d)");

  private RNames() {}

  /** Returns the name as R spells it, in lower case. */
  static String key(String name) {
    String started = LEGAL_START.matcher(name).lookingAt() ? name : "X" + name;
    return CellText.folded(ILLEGAL.matcher(started).replaceAll("."));
  }

  /**
   * Returns the offered names, each replaced by the wanted one that is the same in R, if that one
   * is not offered itself and no other name on either side is the same in R too.
   */
  public static List<String> respelled(List<String> offered, List<String> wanted) {
    Set<String> present = offered.stream().map(CellText::folded).collect(Collectors.toSet());
    if (wanted.stream().map(CellText::folded).allMatch(present::contains)) {
      return offered;
    }
    Map<String, List<String>> wantedByKey =
        wanted.stream().collect(Collectors.groupingBy(RNames::key));
    Map<String, Long> offers =
        offered.stream().collect(Collectors.groupingBy(RNames::key, Collectors.counting()));
    List<String> names = new ArrayList<>();
    for (String name : offered) {
      String key = key(name);
      List<String> alike = wantedByKey.getOrDefault(key, List.of());
      // One side must be R's spelling: "a+b" and "a-b" are the same in R, but are not one column.
      boolean matched =
          alike.size() == 1
              && offers.getOrDefault(key, 0L) == 1
              && !present.contains(CellText.folded(alike.get(0)))
              && (CellText.folded(name).equals(key) || CellText.folded(alike.get(0)).equals(key));
      names.add(matched ? alike.get(0) : name);
    }
    return names;
  }
}
