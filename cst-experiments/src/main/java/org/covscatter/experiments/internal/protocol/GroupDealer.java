package org.covscatter.experiments.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.math.Vectors;

/**
 * Deals whole groups into parts of given shares, with each class spread over the parts in those
 * shares.
 */
final class GroupDealer {
  private final Dataset data;

  /** The labeled rows of each group that has any. */
  private final List<List<Integer>> groups;

  GroupDealer(Dataset data) {
    this.data = data;
    groups =
        List.copyOf(
            data.labeledRows().stream()
                .collect(
                    Collectors.groupingBy(data.grouping()::of, TreeMap::new, Collectors.toList()))
                .values());
  }

  List<List<Integer>> groups() {
    return groups;
  }

  /**
   * Returns the labeled rows of each part. The groups come class by class, and each goes to the
   * part that is furthest below its share so far.
   *
   * @param fewest the fewest groups that each part gets; there must be enough
   * @param folds whether the parts are equal folds, which come out more even with large groups
   *     first. Otherwise the first part trains, and gets a group of every class
   */
  List<List<Integer>> deal(double[] shares, int[] fewest, boolean folds, long seed) {
    List<List<List<Integer>>> parts =
        Stream.<List<List<Integer>>>generate(ArrayList::new).limit(shares.length).toList();
    double[] lacking = new double[shares.length];
    double total = Arrays.stream(shares).sum();
    Random random = new Random(seed);
    List<List<List<Integer>>> strata =
        new ArrayList<>(
            groups.stream()
                .collect(
                    Collectors.groupingBy(this::commonestClass, TreeMap::new, Collectors.toList()))
                .values());
    Collections.shuffle(strata, random);
    for (List<List<Integer>> stratum : strata) {
      Collections.shuffle(stratum, random);
      if (folds) {
        stratum.sort(Comparator.comparingInt(group -> -group.size()));
      }
      for (int place = 0; place < stratum.size(); place++) {
        List<Integer> group = stratum.get(place);
        Vectors.addScaled(lacking, group.size() / total, shares);
        int part =
            place == 0 && !folds
                ? 0
                : largest(
                    shares.length,
                    other -> shares[other] > 0 ? lacking[other] : Double.NEGATIVE_INFINITY);
        parts.get(part).add(group);
        lacking[part] -= group.size();
      }
    }
    for (int part = 0; part < shares.length; part++) {
      while (parts.get(part).size() < fewest[part]) {
        List<List<Integer>> richest =
            parts.get(largest(shares.length, other -> parts.get(other).size() - fewest[other]));
        parts.get(part).add(richest.remove(richest.size() - 1));
      }
    }
    return parts.stream()
        .map(part -> part.stream().flatMap(List::stream).sorted().toList())
        .toList();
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

  private int commonestClass(List<Integer> group) {
    int[] counts = new int[Math.max(1, data.classes().size())];
    group.forEach(row -> counts[data.stratum(row)]++);
    return largest(counts.length, stratum -> counts[stratum]);
  }

  private static int largest(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .reduce(
            0, (best, next) -> value.applyAsDouble(next) > value.applyAsDouble(best) ? next : best);
  }
}
