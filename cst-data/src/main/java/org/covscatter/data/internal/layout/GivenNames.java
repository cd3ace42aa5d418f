package org.covscatter.data.internal.layout;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.internal.words.CellText;

/**
 * Column names that a file is expected to have. A first line that holds them is its header.
 *
 * @param options the names given in options, of which one is proof enough
 * @param model a saved model's columns, which must all be present, as names like 0, 1, 2 also occur
 *     as data
 */
public record GivenNames(List<String> options, List<String> model) {
  public static final GivenNames NONE = new GivenNames(List.of(), List.of());

  boolean areIn(Cells row) {
    if (options.isEmpty() && model.isEmpty()) {
      return false;
    }
    Set<String> cells =
        IntStream.range(0, row.size())
            .mapToObj(column -> fold(row.text(column)))
            .collect(Collectors.toSet());
    return options.stream().map(GivenNames::fold).anyMatch(cells::contains)
        || (model.size() > 2 && model.stream().map(GivenNames::fold).allMatch(cells::contains));
  }

  boolean has(String name) {
    return options.stream().map(GivenNames::fold).anyMatch(fold(name)::equals);
  }

  private static String fold(String name) {
    return CellText.folded(name.strip());
  }
}
