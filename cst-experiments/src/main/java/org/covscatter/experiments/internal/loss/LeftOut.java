package org.covscatter.experiments.internal.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.LabeledRows;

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

  /**
   * Deals the groups into five parts, or fewer if they are fewer, and returns each part's places.
   */
  public static List<int[]> parts(LabeledRows rows) {
    List<int[]> all = byGroup(rows);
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
  public static Matrix crossPredict(
      LabeledRows rows, Function<LabeledRows, UnaryOperator<Matrix>> learner) {
    Matrix.Builder all = Matrix.builder(rows.size(), rows.targets().columns());
    for (int[] part : parts(rows)) {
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
