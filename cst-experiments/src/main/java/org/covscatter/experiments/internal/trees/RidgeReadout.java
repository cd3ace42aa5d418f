package org.covscatter.experiments.internal.trees;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.covscatter.Matrix;
import org.covscatter.baselines.Ridge;
import org.covscatter.baselines.internal.LinearKernel;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;

/** Ridge regression on the features as they come: the paper's readout. */
public final class RidgeReadout implements Readout {
  @Override
  public String name() {
    return "ridge";
  }

  @Override
  public String description() {
    return "Ridge regression, for each alpha";
  }

  @Override
  public List<String> settings() {
    return List.of("alpha");
  }

  @Override
  public List<Map<String, Object>> candidates(SearchSpace space) {
    return space.numbers("alpha", TreeSpace.ALPHAS).stream()
        .map(alpha -> Map.<String, Object>of("alpha", alpha))
        .toList();
  }

  @Override
  public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
    return Fitted.of(Ridge.of(alpha(candidate)).fit(train.rows(), train.targets(), threads));
  }

  @Override
  public List<Matrix> heldOut(
      List<Map<String, Object>> candidates, LabeledRows train, Matrix validation, int threads) {
    return LinearKernel.path(train.rows(), validation, threads)
        .heldOut(
            train.targets(),
            LeftOut.byGroup(train),
            candidates.stream().mapToDouble(RidgeReadout::alpha).toArray());
  }

  private static double alpha(Map<String, Object> candidate) {
    return (double) requireNonNull(candidate.get("alpha"));
  }
}
