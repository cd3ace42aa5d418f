package org.covscatter.data.internal.layout;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Glob;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants of a file's columns, by their names.
 *
 * @param numbers the patterns of {@code features()}
 * @param exactNumbers other columns that must hold numbers: a model's, and a regression's target
 * @param target the target, which may hold numbers or classes, or null
 * @param regression whether the user said that the target is a number
 * @param excluded the patterns of {@code exclude()}
 */
public record ColumnRoles(
    List<String> numbers,
    List<String> exactNumbers,
    @Nullable String target,
    boolean regression,
    List<String> excluded) {
  public static final ColumnRoles NONE =
      new ColumnRoles(List.of(), List.of(), null, false, List.of());

  /** Returns a test of whether one of these columns was asked for as numbers. */
  public Predicate<String> asNumbers(List<String> names) {
    List<Glob> globs = ColumnGlobs.of(numbers, UserOption.FEATURES, names);
    Set<String> exact = exactNumbers.stream().map(RNames::key).collect(Collectors.toSet());
    return name ->
        (!exact.isEmpty() && exact.contains(RNames.key(name)))
            || globs.stream().anyMatch(glob -> glob.matches(name));
  }
}
