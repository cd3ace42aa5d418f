package org.covscatter.experiments.internal.trees;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * A readout that is ridge regression under some kernel, so that one decomposition serves all
 * penalties and targets.
 */
interface PathReadout extends Readout {
  @Override
  default boolean usesWeights() {
    return true;
  }

  /** Cuts the candidates into runs that differ only in their penalty. */
  List<List<Map<String, Object>>> runs(List<Map<String, Object>> candidates);

  /** Returns a candidate's α, given the trace of its centred kernel. */
  double alpha(Map<String, Object> candidate, double trace);

  /** Solves a problem under the kernel of this candidate. */
  double[][][] solve(
      Map<String, Object> candidate, FoldFeatures features, RidgePath.Problem problem);

  /**
   * Returns the held-out predictions of one run: for each candidate, a column for each column of
   * targets.
   */
  default double[][][] heldOut(
      List<Map<String, Object>> run,
      FoldFeatures features,
      double[][] targets,
      List<int[]> groups,
      RowWeights weights,
      int threads) {
    BlasThreads bound =
        BlasThreads.ifLarge(threads, RidgeFits.work(features.rows(), features.width()));
    try (bound) {
      return solve(
          run.get(0),
          features,
          new RidgePath.Problem(
              trace -> Vectors.of(run.size(), place -> alpha(run.get(place), trace)),
              targets,
              groups,
              weights));
    }
  }

  @Override
  default List<Matrix> heldOut(
      List<Map<String, Object>> candidates, LabeledRows train, Matrix validation, int threads) {
    FoldFeatures features = FoldFeatures.of(train.rows(), validation);
    double[][] targets = Matrices.transpose(train.targets()).toArray();
    return runs(candidates).stream()
        .flatMap(
            run ->
                Stream.of(
                    heldOut(
                        run,
                        features,
                        targets,
                        LeftOut.byGroup(train),
                        RowWeights.of(train.weights()),
                        threads)))
        .map(columns -> Matrices.transpose(Matrix.of(columns)))
        .toList();
  }
}
