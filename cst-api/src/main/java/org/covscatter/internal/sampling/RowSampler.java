package org.covscatter.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.math.Vectors;

/**
 * The one way to deal rows into parts and to sample them: at random from a seed, by class, and by
 * group. Taking every k-th row, or the first few, would miss classes in a table that is sorted or
 * that cycles through them. Immutable.
 */
public final class RowSampler {
  /**
   * The rows that a sample keeps of a rare class, so that the class can still be left out and
   * learnt.
   */
  private static final int FEWEST_OF_A_CLASS = 10;

  private final int[] classes;
  private final int[] groups;

  /** Takes a number for each row's class, and one for its group. */
  public RowSampler(int[] classes, int[] groups) {
    this.classes = classes.clone();
    this.groups = groups.clone();
  }

  /** Returns a sampler of rows that have no classes and no groups. */
  public static RowSampler of(int rows) {
    return new RowSampler(new int[rows], IntStream.range(0, rows).toArray());
  }

  /** Returns this sampler with its groups joined wherever two rows have the same key. */
  public RowSampler joining(int[] keys) {
    return new RowSampler(
        classes,
        RowLinks.firstLinked(classes.length, List.of(row -> groups[row], row -> keys[row])));
  }

  /**
   * Returns this sampler, or one of single rows if all rows are in one group, which can't be dealt.
   */
  public RowSampler divisible() {
    return Arrays.stream(groups).allMatch(group -> group == groups[0])
        ? new RowSampler(classes, IntStream.range(0, classes.length).toArray())
        : this;
  }

  /** Returns the rows of each group, in the order of the groups' numbers. */
  public List<int[]> groups() {
    return partition(IntStream.range(0, groups.length).boxed().toList(), row -> groups[row])
        .stream()
        .map(RowSampler::toArray)
        .toList();
  }

  /** Deals whole groups into so many even folds, or into fewer if the groups are fewer. */
  public List<int[]> folds(int count, long seed) {
    int folds = Math.min(count, groups().size());
    return deal(
        Vectors.of(folds, fold -> 1),
        IntStream.generate(() -> 1).limit(folds).toArray(),
        true,
        seed);
  }

  /** Cuts whole groups into so many consecutive folds, by the time of each group's earliest row. */
  public List<int[]> consecutiveFolds(int count, double[] times) {
    List<int[]> sorted =
        groups().stream()
            .sorted(
                Comparator.comparingDouble(
                    group -> Arrays.stream(Vectors.select(times, group)).min().orElseThrow()))
            .toList();
    int folds = Math.min(count, sorted.size());
    return IntStream.range(0, folds)
        .mapToObj(
            fold ->
                rowsOf(
                    sorted.subList(
                        (int) ((long) fold * sorted.size() / folds),
                        (int) ((fold + 1L) * sorted.size() / folds))))
        .toList();
  }

  /**
   * Deals whole groups into parts of the given shares. The first part is the one that trains, so it
   * gets a group of every class.
   *
   * @param fewest the fewest groups that each part gets; there must be enough
   */
  public List<int[]> parts(double[] shares, int[] fewest, long seed) {
    return deal(shares, fewest, false, seed);
  }

  /**
   * The groups come class by class, and each goes to the part that is furthest below its share so
   * far.
   */
  private List<int[]> deal(double[] shares, int[] fewest, boolean even, long seed) {
    List<List<int[]>> parts =
        Stream.<List<int[]>>generate(ArrayList::new).limit(shares.length).toList();
    double[] lacking = new double[shares.length];
    double total = Arrays.stream(shares).sum();
    Random random = new Random(seed);
    List<List<int[]>> byClass = partition(groups(), this::commonestClass);
    Collections.shuffle(byClass, random);
    for (List<int[]> ofClass : byClass) {
      Collections.shuffle(ofClass, random);
      if (even) {
        // Small groups come last, to level what the large ones left uneven.
        ofClass.sort(Comparator.comparingInt(group -> -group.length));
      }
      for (int index = 0; index < ofClass.size(); index++) {
        int[] group = ofClass.get(index);
        Vectors.addScaled(lacking, group.length / total, shares);
        int part =
            index == 0 && !even
                ? 0
                : argMax(
                    shares.length,
                    other -> shares[other] > 0 ? lacking[other] : Double.NEGATIVE_INFINITY);
        parts.get(part).add(group);
        lacking[part] -= group.length;
      }
    }
    for (int part = 0; part < shares.length; part++) {
      while (parts.get(part).size() < fewest[part]) {
        List<int[]> fullest =
            parts.get(argMax(shares.length, other -> parts.get(other).size() - fewest[other]));
        parts.get(part).add(fullest.remove(fullest.size() - 1));
      }
    }
    return parts.stream().map(RowSampler::rowsOf).toList();
  }

  /**
   * Returns at most so many rows, in the table's order. Each class and each group has about its
   * share, but a rare class keeps several rows. No class is lost, so with more classes than {@code
   * most} the sample is larger.
   */
  public int[] sample(int most, long seed) {
    if (classes.length <= most) {
      return IntStream.range(0, classes.length).toArray();
    }
    int classCount = (int) Arrays.stream(classes).distinct().count();
    int fewest = Math.max(1, Math.min(FEWEST_OF_A_CLASS, most / (2 * classCount)));
    return Arrays.stream(shuffled(fewest, seed))
        .limit(Math.max(most, classCount))
        .sorted()
        .toArray();
  }

  /**
   * Returns all rows in a random order, in which any number of the first has each class and each
   * group in about its share.
   */
  public int[] shuffled(long seed) {
    return shuffled(1, seed);
  }

  /** The first {@code fewest} rows of every class come before all others. */
  private int[] shuffled(int fewest, long seed) {
    Random random = new Random(seed);
    List<Integer> order = new ArrayList<>(IntStream.range(0, classes.length).boxed().toList());
    Collections.shuffle(order, random);
    double[] position = new double[classes.length];
    Comparator<Integer> byPosition = Comparator.comparingDouble(row -> position[row]);
    for (List<Integer> ofClass : partition(order, row -> classes[row])) {
      List<List<Integer>> byGroup = partition(ofClass, row -> groups[row]);
      if (byGroup.size() < ofClass.size()) {
        // Each group's rows are spaced evenly through the class, from a random start.
        for (List<Integer> group : byGroup) {
          double start = random.nextDouble();
          IntStream.range(0, group.size())
              .forEach(rank -> position[group.get(rank)] = (start + rank) / group.size());
        }
        ofClass.sort(byPosition);
      }
      for (int rank = 0; rank < ofClass.size(); rank++) {
        position[ofClass.get(rank)] =
            rank < fewest ? rank - fewest : (double) rank / ofClass.size();
      }
    }
    order.sort(byPosition);
    return toArray(order);
  }

  /** Returns at most so many of the items, in their order. */
  public static <T> List<T> sampleOf(List<T> items, int most, long seed) {
    return Arrays.stream(of(items.size()).sample(most, seed)).mapToObj(items::get).toList();
  }

  private int commonestClass(int[] group) {
    if (group.length == 1) {
      return classes[group[0]];
    }
    List<List<Integer>> byClass =
        partition(Arrays.stream(group).boxed().toList(), row -> classes[row]);
    return classes[byClass.get(argMax(byClass.size(), index -> byClass.get(index).size())).get(0)];
  }

  /** Returns the items that have each key, in the order of the keys. */
  private static <T> List<List<T>> partition(List<T> items, Function<T, Integer> key) {
    return new ArrayList<>(
        items.stream()
            .collect(
                Collectors.groupingBy(key, TreeMap::new, Collectors.toCollection(ArrayList::new)))
            .values());
  }

  private static int[] rowsOf(List<int[]> groups) {
    return groups.stream().flatMapToInt(Arrays::stream).sorted().toArray();
  }

  private static int[] toArray(List<Integer> rows) {
    return rows.stream().mapToInt(row -> row).toArray();
  }

  private static int argMax(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .reduce(
            0, (best, next) -> value.applyAsDouble(next) > value.applyAsDouble(best) ? next : best);
  }
}
