package org.covscatter.experiments.internal.protocol;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.internal.sampling.RowSampler;

/**
 * Deals a table's labeled rows into the roles of a split, with each group whole and each class in
 * its share.
 */
final class GroupDealer {
  private final Dataset data;
  private final List<Integer> labeled;
  private final RowSampler sampler;
  private final List<List<Integer>> groups;

  GroupDealer(Dataset data) {
    this.data = data;
    labeled = data.labeledRows();
    sampler = data.sampler(labeled);
    groups = inTable(sampler.groups());
  }

  /** Returns the labeled rows of each group that has any. */
  List<List<Integer>> groups() {
    return groups;
  }

  /** Returns the test rows of each fold. */
  List<List<Integer>> folds(int count, long seed) {
    return inTable(sampler.folds(count, seed));
  }

  /**
   * Returns a split with about so many train, validation, test and unlabeled rows of the labeled
   * ones.
   */
  Split split(double[] sizes, long seed) {
    List<List<Integer>> parts = inTable(sampler.parts(sizes, new int[] {2, 1, 1, 0}, seed));
    return split(parts.get(0), parts.get(1), parts.get(2));
  }

  /**
   * Returns the split with these labeled rows. The unlabeled rows of a held-out group are used for
   * nothing.
   */
  Split split(List<Integer> train, List<Integer> validation, List<Integer> test) {
    Set<Integer> held =
        Stream.concat(validation.stream(), test.stream())
            .map(data.grouping()::of)
            .collect(Collectors.toSet());
    Set<Integer> trained = new HashSet<>(train);
    return new Split(
        data.allRows().stream()
            .filter(row -> !trained.contains(row) && !held.contains(data.grouping().of(row)))
            .toList(),
        train,
        validation,
        test);
  }

  private List<List<Integer>> inTable(List<int[]> parts) {
    return parts.stream().map(part -> Arrays.stream(part).mapToObj(labeled::get).toList()).toList();
  }
}
