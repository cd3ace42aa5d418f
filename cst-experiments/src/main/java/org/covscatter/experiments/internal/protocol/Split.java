package org.covscatter.experiments.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;

/**
 * The rows of one split, by role. Each train, validation and test row has a target.
 *
 * @param forward for rows in order, the earlier and the later train rows that choose the settings,
 *     as its own train and test rows
 */
public record Split(
    List<Integer> unlabeled,
    List<Integer> train,
    List<Integer> validation,
    List<Integer> test,
    Optional<Split> forward) {
  public Split(
      List<Integer> unlabeled, List<Integer> train, List<Integer> validation, List<Integer> test) {
    this(unlabeled, train, validation, test, Optional.empty());
  }

  public static final int FEWEST_TRAIN_ROWS = 2;
  private static final int FEWEST_LABELS = 8;
  private static final int FEWEST_LABELS_TO_TRAIN = 3;

  /**
   * Draws splits of 50% unlabeled, 10% train, 20% validation and 20% test rows. Rows with no target
   * count towards the unlabeled half; if they are more, the others are shared out 1 : 2 : 2.
   */
  public static List<Split> random(Dataset data, int count, long seed) {
    List<Integer> labeled = data.labeledRows();
    if (labeled.size() < FEWEST_LABELS) {
      throw InvalidInputException.of(
          "splitting needs at least %d rows with a target, but there are %d",
          FEWEST_LABELS, labeled.size());
    }
    double used = Math.max(FEWEST_LABELS, Math.min(labeled.size(), data.rows() / 2.0));
    int held = Math.min((int) Math.round(0.4 * used), (labeled.size() - FEWEST_TRAIN_ROWS) / 2);
    int train = Math.min((int) Math.round(0.2 * used), labeled.size() - 2 * held);
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Split> splits = new ArrayList<>();
    if (data.hasClasses() || data.grouping().isUsed()) {
      return dealt(
          data,
          new double[] {train, held, held, labeled.size() - train - 2.0 * held},
          seeds.longs(count));
    }
    while (splits.size() < count) {
      List<Integer> order = shuffled(labeled, seeds.nextLong());
      Set<Integer> taken = new HashSet<>(order.subList(0, train + 2 * held));
      splits.add(
          new Split(
              data.allRows().stream().filter(row -> !taken.contains(row)).toList(),
              order.subList(0, train),
              order.subList(train, train + held),
              order.subList(train + held, train + 2 * held)));
    }
    return splits;
  }

  /**
   * Draws splits of whole groups, stratified by class, with about so many labeled rows in each
   * role.
   */
  private static List<Split> dealt(Dataset data, double[] sizes, LongStream seeds) {
    GroupDealer dealer = new GroupDealer(data);
    if (dealer.groups().size() < 4) {
      throw InvalidInputException.of(
          "splitting needs at least 4 groups with a target, but there are %d; try foldsByGroup()",
          dealer.groups().size());
    }
    return seeds
        .mapToObj(seed -> dealer.deal(sizes, new int[] {2, 1, 1, 0}, false, seed))
        .map(parts -> dealer.split(parts.get(0), parts.get(1), parts.get(2)))
        .toList();
  }

  /** Returns the one split of training, in which every row with a target is a train row. */
  public static Split forTraining(Dataset data) {
    List<Integer> labeled = data.labeledRows();
    if (labeled.size() < FEWEST_LABELS_TO_TRAIN) {
      throw InvalidInputException.of(
          "training needs at least %d rows with a target, but there are %d",
          FEWEST_LABELS_TO_TRAIN, labeled.size());
    } else if (labeled.stream().map(data.grouping()::of).distinct().count() < 2) {
      throw new InvalidInputException(
          "training leaves out one group at a time, but all rows with a target are in one");
    }
    return new Split(
        data.allRows().stream().filter(row -> !data.isLabeled(row)).toList(),
        labeled,
        List.of(),
        List.of());
  }

  /**
   * Returns how many rows are tested for each labeled row that fitted or chose a model, over all
   * splits.
   */
  public static double testPerLearningRow(List<Split> splits) {
    return splits.stream().mapToDouble(split -> split.test.size()).sum()
        / splits.stream().mapToDouble(split -> split.train.size() + split.validation.size()).sum();
  }

  public static List<Integer> shuffled(List<Integer> rows, long seed) {
    List<Integer> order = new ArrayList<>(rows);
    Collections.shuffle(order, new Random(seed));
    return order;
  }

  /** The rows that the standardiser and the covariance are estimated from. */
  public List<Integer> fit() {
    return Stream.concat(unlabeled.stream(), train.stream()).sorted().toList();
  }

  /**
   * Returns the fit rows that have a target: the train rows and then the others, each shuffled,
   * with the classes in turn.
   */
  public List<Integer> labelPool(Dataset data, long seed) {
    return Stream.of(train, unlabeled.stream().filter(data::isLabeled).toList())
        .flatMap(rows -> interleaved(shuffled(rows, seed), data).stream())
        .toList();
  }

  /** Orders rows so that any number of the first has each class in about its share. */
  private static List<Integer> interleaved(List<Integer> rows, Dataset data) {
    Map<Integer, Double> places = new HashMap<>();
    for (List<Integer> same :
        rows.stream().collect(Collectors.groupingBy(data::stratum)).values()) {
      IntStream.range(0, same.size())
          .forEach(rank -> places.put(same.get(rank), (double) rank / same.size()));
    }
    return rows.stream()
        .sorted(Comparator.comparingDouble(row -> requireNonNull(places.get(row))))
        .toList();
  }

  public int size() {
    return unlabeled.size() + train.size() + validation.size() + test.size();
  }
}
