package org.covscatter.experiments.internal.readouts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.experiments.internal.loss.InnerFolds;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * A readout that is ridge regression under some kernel, so that one decomposition gives the whole
 * path of penalties, for all targets.
 */
public interface PathReadout extends Readout {
  @Override
  default boolean usesWeights() {
    return true;
  }

  /** Sorts the candidates into paths. The candidates of a path differ only in their penalty. */
  List<List<Map<String, Object>>> paths(List<Map<String, Object>> candidates);

  /** Returns a candidate's α, given the trace of its centred kernel. */
  double alpha(Map<String, Object> candidate, double trace);

  /** Tells whether a candidate needs the rows' dot products, for features of this shape. */
  default boolean needsProducts(Map<String, Object> candidate, int rows, int width) {
    return FoldFeatures.isWide(rows, width);
  }

  /**
   * Fits one candidate, as {@link #fit(Map, LabeledRows, int)} does, from the rows' dot products if
   * they are at hand.
   */
  default Fitted fit(
      Map<String, Object> candidate, LabeledRows train, Optional<Gram> products, int threads) {
    return fit(candidate, train, threads);
  }

  /** Solves a problem under the kernel of this candidate. */
  double[][][] solve(
      Map<String, Object> candidate, FoldFeatures features, RidgePath.Problem problem);

  /**
   * Returns the problem of one path.
   *
   * @param groups the train rows that are left out together, or none to predict only the validation
   *     rows
   */
  default RidgePath.Problem problem(
      List<Map<String, Object>> path, double[][] targets, List<int[]> groups, RowWeights weights) {
    return new RidgePath.Problem(
        trace -> Vectors.of(path.size(), index -> alpha(path.get(index), trace)),
        targets,
        groups,
        weights);
  }

  /**
   * Returns the held-out predictions of each candidate of one path, as a column for each column of
   * targets.
   */
  default List<double[][]> heldOut(
      List<Map<String, Object>> path,
      FoldFeatures features,
      RidgePath.Problem problem,
      int threads) {
    BlasThreads bound =
        BlasThreads.ifLarge(threads, RidgeFits.work(features.trainRows(), features.width()));
    try (bound) {
      return List.of(solve(path.get(0), features, problem));
    }
  }

  @Override
  default List<Matrix> heldOut(
      List<Map<String, Object>> candidates, LabeledRows train, Matrix validation, int threads) {
    FoldFeatures features =
        FoldFeatures.of(
            train.rows(),
            validation,
            candidates.stream()
                .anyMatch(
                    candidate -> needsProducts(candidate, train.size(), train.rows().columns())));
    double[][] targets = Matrices.transpose(train.targets()).toArray();
    List<int[]> groups = new InnerFolds(train.targets(), train.groups()).byGroup();
    return paths(candidates).stream()
        .flatMap(
            path ->
                heldOut(
                    path,
                    features,
                    problem(path, targets, groups, RowWeights.of(train.weights())),
                    threads)
                    .stream())
        .map(columns -> Matrices.transpose(Matrix.of(columns)))
        .toList();
  }
}
