package org.covscatter.experiments.internal.loss;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.sampling.RowSampler;

/**
 * Says which train rows are left out together, to be predicted from the rest.
 *
 * @param targets one column for a number, or a column for each class
 * @param groups the number of each row's group
 */
public record InnerFolds(Matrix targets, List<Integer> groups) {
  private static final int FOLDS = 5;

  /**
   * Returns the indices of each group's rows. If there is only one group, each row is left out
   * alone.
   */
  public List<int[]> byGroup() {
    Map<Integer, List<Integer>> indices = new LinkedHashMap<>();
    for (int row = 0; row < groups.size(); row++) {
      indices.computeIfAbsent(groups.get(row), group -> new ArrayList<>(1)).add(row);
    }
    return indices.size() < 2
        ? IntStream.range(0, groups.size()).mapToObj(row -> new int[] {row}).toList()
        : indices.values().stream()
            .map(group -> group.stream().mapToInt(row -> row).toArray())
            .toList();
  }

  /** Returns the sampler of the rows, by their classes and groups. */
  public RowSampler sampler() {
    return new RowSampler(
        IntStream.range(0, groups.size()).map(row -> Matrices.largestIn(targets, row)).toArray(),
        groups.stream().mapToInt(group -> group).toArray());
  }

  /**
   * Deals the groups into five folds, or fewer if they are fewer, and returns the indices of each
   * fold's rows.
   */
  public List<int[]> folds(long seed) {
    return sampler().divisible().folds(FOLDS, seed);
  }

  /**
   * Returns the rows of a fifth of the groups, chosen so that the remaining rows have every class.
   */
  public int[] fifth(long seed) {
    return sampler().divisible().parts(new double[] {FOLDS - 1, 1}, new int[] {1, 1}, seed).get(1);
  }

  /**
   * Returns a prediction of each row by a model that hasn't seen it.
   *
   * @param predictFold gets the rows of one of the {@link #folds}, fits a model to the rest, and
   *     predicts those rows
   */
  public Matrix crossPredict(long seed, Function<int[], Matrix> predictFold) {
    Matrix.Builder all = Matrix.builder(targets.rows(), targets.columns());
    for (int[] fold : folds(seed)) {
      Matrix predictions =
          Losses.requireShape(predictFold.apply(fold), fold.length, targets.columns());
      IntStream.range(0, fold.length)
          .forEach(row -> all.setRow(fold[row], predictions.row(row), 0));
    }
    return all.build();
  }
}
