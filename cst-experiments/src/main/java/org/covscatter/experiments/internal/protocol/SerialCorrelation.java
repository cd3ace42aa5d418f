package org.covscatter.experiments.internal.protocol;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.sampling.RowSampler;

/**
 * Finds rows that are much like the next one in the table, as those of a time series or of one
 * recording are. A random split then tests each row beside its neighbours, and flatters every
 * method.
 */
public final class SerialCorrelation {
  private static final int FEWEST_PAIRS = 20;
  private static final int MOST_PAIRS = 2000;
  private static final int MOST_COLUMNS = 500;

  /**
   * Neighbours are alike if their mean squared difference is below this share of that of other
   * pairs.
   */
  private static final double ALIKE = 0.6;

  /** A quarter of the columns are cause enough, if their shares are below this. */
  private static final double VERY_ALIKE = 0.25;

  private SerialCorrelation() {}

  /**
   * Returns a note if neighbours are alike, and if the first split tests many rows whose neighbours
   * it doesn't. Training tests no rows, and so always counts.
   */
  public static List<Note> notes(Dataset data, List<Split> splits) {
    List<Integer> rows = data.labeledRows();
    List<int[]> pairs = pairs(rows, data);
    if (pairs.size() < Math.max(FEWEST_PAIRS, rows.size() / 4)
        || !partsMany(splits.get(0), pairs)) {
      return List.of();
    }
    List<Integer> shuffled =
        Arrays.stream(RowSampler.of(rows.size()).shuffled(0)).mapToObj(rows::get).toList();
    double[] targets = data.targets(data.allRows());
    ToDoubleFunction<int[]> targetStep =
        pair ->
            data.hasClasses()
                ? Math.abs(Math.signum(targets[pair[0]] - targets[pair[1]]))
                : Math.pow(targets[pair[0]] - targets[pair[1]], 2);
    if (!(mean(pairs, targetStep) < ALIKE * mean(pairs(shuffled, data), targetStep))) {
      return List.of();
    }
    // Rows with like targets are alike in any table worth predicting, so neighbours must be closer
    // than those.
    List<int[]> byTarget =
        pairs(
                shuffled.stream().sorted(Comparator.comparingDouble(row -> targets[row])).toList(),
                data)
            .stream()
            .filter(inDifferentRuns(rows, data))
            .toList();
    Matrix features = data.features();
    List<int[]> someNeighbours = RowSampler.sampleOf(pairs, MOST_PAIRS, 0);
    List<int[]> someByTarget = RowSampler.sampleOf(byTarget, MOST_PAIRS, 0);
    double[] shares =
        Arrays.stream(RowSampler.of(features.columns()).sample(MOST_COLUMNS, 0))
            .mapToDouble(
                column -> {
                  ToDoubleFunction<int[]> step =
                      pair ->
                          Math.pow(
                              features.get(pair[0], column) - features.get(pair[1], column), 2);
                  return mean(someNeighbours, step) / mean(someByTarget, step);
                })
            .filter(Double::isFinite)
            .toArray();
    long veryAlike = Arrays.stream(shares).filter(share -> share < VERY_ALIKE).count();
    return Vectors.mean(shares) < ALIKE || veryAlike >= Math.max(2, shares.length / 4.0)
        ? List.of(
            Note.of(
                StudyNote.SERIAL_CORRELATION,
                "neighbouring rows are much alike, so a row is tested beside near copies of it and the errors may be far too low; give %s%s if runs of them belong together",
                Message.of("%s if the rows are in time order, or ", UserOption.ORDER),
                UserOption.GROUP))
        : List.of();
  }

  /** Returns each row with the next, unless the two are of one group. */
  private static List<int[]> pairs(List<Integer> rows, Dataset data) {
    return IntStream.range(1, rows.size())
        .mapToObj(at -> new int[] {rows.get(at - 1), rows.get(at)})
        .filter(pair -> data.grouping().of(pair[0]) != data.grouping().of(pair[1]))
        .toList();
  }

  /**
   * A run of rows with one and the same number as their target may be one subject's, and so is no
   * fair comparison. Runs mean nothing among classes, or in a table that is sorted by its target.
   */
  private static Predicate<int[]> inDifferentRuns(List<Integer> rows, Dataset data) {
    double[] targets = data.targets(rows);
    int[] runs = new int[data.rows()];
    Set<Double> directions = new HashSet<>();
    for (int at = 1; at < targets.length; at++) {
      double direction = Math.signum(targets[at] - targets[at - 1]);
      runs[rows.get(at)] = runs[rows.get(at - 1)] + (direction == 0 ? 0 : 1);
      directions.add(direction);
    }
    boolean sorted = !directions.containsAll(List.of(-1.0, 1.0));
    return pair -> data.hasClasses() || sorted || runs[pair[0]] != runs[pair[1]];
  }

  private static boolean partsMany(Split split, List<int[]> pairs) {
    Set<Integer> test = new HashSet<>(split.test());
    return 4
            * pairs.stream()
                .filter(pair -> test.contains(pair[0]) != test.contains(pair[1]))
                .count()
        >= test.size();
  }

  /** Leaves out the pairs with a gap. */
  private static double mean(List<int[]> pairs, ToDoubleFunction<int[]> value) {
    return pairs.stream().mapToDouble(value).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
