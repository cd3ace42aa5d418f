package org.covscatter.experiments.internal.protocol;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.sampling.RowSampler;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one split, by role. Each train, validation and test row has a target.
 *
 * @param inner for rows in order, the earlier and the later train rows that choose the settings, as
 *     its own train and test rows
 */
public record Split(
    List<Integer> unlabeled,
    List<Integer> train,
    List<Integer> validation,
    List<Integer> test,
    @Nullable Split inner)
    implements Serializable {
  /** Copies the lists, since a view of another list can't be serialised. */
  public Split {
    unlabeled = List.copyOf(unlabeled);
    train = List.copyOf(train);
    validation = List.copyOf(validation);
    test = List.copyOf(test);
  }

  public Split(
      List<Integer> unlabeled, List<Integer> train, List<Integer> validation, List<Integer> test) {
    this(unlabeled, train, validation, test, null);
  }

  /** Returns the {@link #inner} split, which only rows in order have. */
  public Optional<Split> forward() {
    return Optional.ofNullable(inner);
  }

  public static final int FEWEST_TRAIN_ROWS = 2;
  private static final int FEWEST_LABELS = 8;
  static final int FEWEST_LABELS_TO_TRAIN = 3;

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
    double[] sizes = plannedSizes(data);
    SplittableRandom seeds = new SplittableRandom(seed);
    if (data.hasClasses() || data.grouping().isUsed()) {
      return dealt(data, sizes, seeds.longs(count));
    }
    int train = (int) sizes[0];
    int held = (int) sizes[1];
    List<Split> splits = new ArrayList<>();
    while (splits.size() < count) {
      List<Integer> order = shuffled(labeled, data, seeds.nextLong());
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
   * Returns how many labeled rows the paper's shares make train, validation, test and unlabeled
   * rows.
   */
  static double[] plannedSizes(Dataset data) {
    int labeled = data.labeledRows().size();
    double used = Math.max(FEWEST_LABELS, Math.min(labeled, data.rows() / 2.0));
    int held = Math.min((int) Math.round(0.4 * used), (labeled - FEWEST_TRAIN_ROWS) / 2);
    int train = Math.min((int) Math.round(0.2 * used), labeled - 2 * held);
    return new double[] {train, held, held, labeled - train - 2.0 * held};
  }

  /**
   * Draws splits of whole groups, stratified by class, with about so many labeled rows in each
   * role.
   */
  private static List<Split> dealt(Dataset data, double[] sizes, LongStream seeds) {
    GroupDealer dealer = new GroupDealer(data);
    if (dealer.groups().size() < 4) {
      throw InvalidInputException.of(
          "splitting needs at least 4 groups with a target, but there are %d; try %s",
          dealer.groups().size(), UserOption.FOLDS_BY_GROUP);
    }
    return seeds.mapToObj(seed -> dealer.split(sizes, seed)).toList();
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

  private static List<Integer> shuffled(List<Integer> labeled, Dataset data, long seed) {
    return Arrays.stream(data.sampler(labeled).shuffled(seed)).mapToObj(labeled::get).toList();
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
        .flatMap(rows -> shuffled(rows, data, seed).stream())
        .toList();
  }

  /**
   * Returns the sampler of the fit rows. The unlabeled rows, whose targets must stay unseen, are a
   * class of their own.
   */
  public RowSampler fitSampler(Dataset data) {
    Set<Integer> trained = new HashSet<>(train);
    List<Integer> fit = fit();
    return new RowSampler(
        fit.stream().mapToInt(row -> trained.contains(row) ? data.stratum(row) : -1).toArray(),
        fit.stream().mapToInt(data.grouping()::of).toArray());
  }

  public int size() {
    return unlabeled.size() + train.size() + validation.size() + test.size();
  }
}
