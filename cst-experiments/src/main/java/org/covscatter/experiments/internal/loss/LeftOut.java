package org.covscatter.experiments.internal.loss;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.sampling.RowSampler;

/** Which train rows are left out together, to be predicted from the others. */
public final class LeftOut {
  private static final int INNER_FOLDS = 5;

  private LeftOut() {}

  /** Returns the places of each group's rows. If there is only one group, each row is its own. */
  public static List<int[]> byGroup(LabeledRows rows) {
    Map<Integer, List<Integer>> places = new LinkedHashMap<>();
    for (int place = 0; place < rows.size(); place++) {
      places.computeIfAbsent(rows.groups().get(place), group -> new ArrayList<>(1)).add(place);
    }
    return places.size() < 2
        ? IntStream.range(0, rows.size()).mapToObj(place -> new int[] {place}).toList()
        : places.values().stream()
            .map(group -> group.stream().mapToInt(place -> place).toArray())
            .toList();
  }

  /** Returns the sampler of the rows, by their classes and groups. */
  public static RowSampler sampler(LabeledRows rows) {
    return new RowSampler(
        IntStream.range(0, rows.size())
            .map(row -> Matrices.largestIn(rows.targets(), row))
            .toArray(),
        rows.groups().stream().mapToInt(group -> group).toArray());
  }

  /**
   * Deals the groups into five parts, or fewer if they are fewer, and returns each part's places.
   */
  public static List<int[]> parts(LabeledRows rows, long seed) {
    return sampler(rows).divisible().folds(INNER_FOLDS, seed);
  }

  /** Returns a fifth of the groups, whose loss leaves the other rows every class. */
  public static int[] fifth(LabeledRows rows, long seed) {
    return sampler(rows)
        .divisible()
        .parts(new double[] {INNER_FOLDS - 1, 1}, new int[] {1, 1}, seed)
        .get(1);
  }

  /** Predicts each of the {@link #parts} with a model that the learner fitted to the others. */
  public static Matrix crossPredict(
      LabeledRows rows, long seed, Function<LabeledRows, UnaryOperator<Matrix>> learner) {
    Matrix.Builder all = Matrix.builder(rows.size(), rows.targets().columns());
    for (int[] part : parts(rows, seed)) {
      Matrix predictions =
          Losses.requireShape(
              learner.apply(rows.without(part)).apply(rows.rows().selectRows(part)),
              part.length,
              rows.targets().columns());
      IntStream.range(0, part.length)
          .forEach(row -> all.setRow(part[row], predictions.row(row), 0));
    }
    return all.build();
  }
}
