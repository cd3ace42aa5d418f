package org.covscatter.experiments.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.settings.ModelJson;

/**
 * Splits rows that are in order, as in time, so that no model learns from a row after one that it
 * predicts. Rows with the same time stay together.
 */
public final class ForwardFolds {
  /** The last of so many parts of a fold's train rows chooses the settings. */
  private static final int CHOOSING_PARTS = 4;

  private final double[] order;
  private final int gap;

  /** {@code gap} is the number of rows that are left out before each block that is predicted. */
  public ForwardFolds(double[] order, int gap) {
    OptionalInt unknown =
        IntStream.range(0, order.length).filter(row -> !Double.isFinite(order[row])).findFirst();
    if (unknown.isPresent()) {
      throw InvalidInputException.of("row %,d has no place in the order", unknown.getAsInt() + 1);
    } else if (gap < 0) {
      throw InvalidInputException.of("the gap must be 0 or more rows, but is %d", gap);
    }
    // Adding 0 turns −0 into 0, so that the two sort as equals.
    this.order = Arrays.stream(order).map(value -> value + 0.0).toArray();
    this.gap = gap;
  }

  /**
   * Cuts the labeled rows into one block more than the folds. Each fold tests a block after the
   * first.
   */
  public Protocol folds(int count) {
    return (data, seed) -> {
      List<Integer> all = sorted(data);
      List<List<Integer>> blocks = blocks(all.stream().filter(data::isLabeled).toList(), count + 1);
      List<Split> splits =
          blocks.stream()
              .skip(1)
              .map(test -> choosingForward(before(test, all, data), all, data))
              .toList();
      return new Protocol.Splits(
          splits, ModelJson.object("protocol", "forward", "gap", gap), List.of());
    };
  }

  /** Returns the one split of training, in which every labeled row is a train row. */
  public Split forTraining(Dataset data) {
    List<Integer> all = sorted(data);
    return choosingForward(learningFrom(all, List.of(), data), all, data);
  }

  private List<Integer> sorted(Dataset data) {
    if (order.length != data.rows()) {
      throw InvalidInputException.of(
          "got %,d places in the order for %,d rows", order.length, data.rows());
    }
    return data.allRows().stream().sorted(Comparator.comparingDouble(row -> order[row])).toList();
  }

  private Split choosingForward(Split split, List<Integer> all, Dataset data) {
    int[] starts = starts(split.train());
    if (starts.length < 2) {
      throw tooFew();
    }
    int cut =
        starts[
            nearest(
                starts, split.train().size() * (1 - 1.0 / CHOOSING_PARTS), 1, starts.length - 1)];
    Split inner = before(split.train().subList(cut, split.train().size()), all, data);
    Set<Integer> usable = new HashSet<>(split.train());
    List<Integer> train = inner.train().stream().filter(usable::contains).toList();
    if (train.size() < Split.FEWEST_TRAIN_ROWS) {
      throw tooFew();
    }
    return new Split(
        split.unlabeled(),
        split.train(),
        List.of(),
        split.test(),
        new Split(List.of(), train, List.of(), inner.test()));
  }

  private InvalidInputException tooFew() {
    return InvalidInputException.of(
        "too few rows come first to both fit and choose settings, given a gap of %,d and that equal places and groups stay together; take fewer folds or a smaller gap",
        gap);
  }

  /**
   * Returns the split that tests these rows, and learns from the earlier rows of other groups, less
   * the gap.
   */
  private Split before(List<Integer> test, List<Integer> all, Dataset data) {
    long earlier = all.stream().filter(row -> order[row] < order[test.get(0)]).count();
    double limit = order[all.get((int) Math.max(0, earlier - gap))];
    Set<Integer> tested = test.stream().map(data.grouping()::of).collect(Collectors.toSet());
    return learningFrom(
        all.stream()
            .filter(row -> order[row] < limit && !tested.contains(data.grouping().of(row)))
            .toList(),
        test,
        data);
  }

  private static Split learningFrom(List<Integer> rows, List<Integer> test, Dataset data) {
    return new Split(
        rows.stream().filter(row -> !data.isLabeled(row)).toList(),
        rows.stream().filter(data::isLabeled).toList(),
        List.of(),
        test);
  }

  /** Cuts sorted rows into blocks that are as even as their equal times allow. */
  private List<List<Integer>> blocks(List<Integer> rows, int count) {
    int[] starts = starts(rows);
    if (starts.length < count) {
      throw InvalidInputException.of(
          "%,d forward folds need %,d different places in the order, but the rows with a target have %,d",
          count - 1, count, starts.length);
    }
    List<List<Integer>> blocks = new ArrayList<>();
    int from = 0;
    for (int block = 1; block < count; block++) {
      int to =
          nearest(
              starts,
              (double) rows.size() * block / count,
              from + 1,
              starts.length - (count - block));
      blocks.add(rows.subList(starts[from], starts[to]));
      from = to;
    }
    blocks.add(rows.subList(starts[from], rows.size()));
    return blocks;
  }

  /** Returns where each run of equal times starts among sorted rows. */
  private int[] starts(List<Integer> rows) {
    return IntStream.range(0, rows.size())
        .filter(at -> at == 0 || order[rows.get(at)] > order[rows.get(at - 1)])
        .toArray();
  }

  /**
   * Returns which of the starts, from {@code first} to {@code last}, is nearest to a wanted one.
   */
  private static int nearest(int[] starts, double wanted, int first, int last) {
    int at = first;
    while (at < last && Math.abs(starts[at + 1] - wanted) < Math.abs(starts[at] - wanted)) {
      at++;
    }
    return at;
  }
}
