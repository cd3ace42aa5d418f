package org.covscatter.experiments.spi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.Losses;

/**
 * Rows with their targets.
 *
 * @param rows the rows, or their features
 * @param targets one column for a number, or a column of 0 and 1 for each class
 * @param groups a number for each row. Rows with the same one, such as a subject's, are left out
 *     together
 */
public record LabeledRows(Matrix rows, Matrix targets, List<Integer> groups) {
  private static final int INNER_FOLDS = 5;

  /** Checks that all three have one length. */
  public LabeledRows {
    if (targets.rows() != rows.rows() || groups.size() != rows.rows()) {
      throw InvalidInputException.of(
          "got %d targets and %d groups for %d rows", targets.rows(), groups.size(), rows.rows());
    }
    groups = List.copyOf(groups);
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.rows();
  }

  /** Returns the rows at these places. */
  public LabeledRows select(int... places) {
    return new LabeledRows(
        rows.selectRows(places),
        targets.selectRows(places),
        Arrays.stream(places).mapToObj(groups::get).toList());
  }

  /** Returns the rows at all other places. */
  public LabeledRows without(int... places) {
    BitSet out = new BitSet();
    Arrays.stream(places).forEach(out::set);
    return select(IntStream.range(0, size()).filter(place -> !out.get(place)).toArray());
  }

  /** Returns the places of each group's rows. If there is only one group, each row is its own. */
  public List<int[]> placesByGroup() {
    boolean single = groups.stream().distinct().count() < 2;
    Map<Integer, IntStream.Builder> places = new LinkedHashMap<>();
    IntStream.range(0, size())
        .forEach(
            place ->
                places
                    .computeIfAbsent(
                        single ? place : groups.get(place), group -> IntStream.builder())
                    .add(place));
    return places.values().stream().map(group -> group.build().toArray()).toList();
  }

  /**
   * Deals the groups into five parts, or fewer if they are fewer, and returns each part's places.
   */
  public List<int[]> parts() {
    List<int[]> all = placesByGroup();
    return IntStream.range(0, Math.min(INNER_FOLDS, all.size()))
        .mapToObj(
            part ->
                IntStream.range(0, all.size())
                    .filter(group -> group % INNER_FOLDS == part)
                    .flatMap(group -> Arrays.stream(all.get(group)))
                    .toArray())
        .toList();
  }

  /** Predicts each of the {@link #parts} with a model that the learner fitted to the others. */
  public Matrix crossPredict(Function<LabeledRows, UnaryOperator<Matrix>> learner) {
    Matrix.Builder all = Matrix.builder(size(), targets.columns());
    for (int[] part : parts()) {
      Matrix predictions =
          Losses.requireShape(
              learner.apply(without(part)).apply(rows.selectRows(part)),
              part.length,
              targets.columns());
      IntStream.range(0, part.length)
          .forEach(row -> all.setRow(part[row], predictions.row(row), 0));
    }
    return all.build();
  }
}
