package org.covscatter.experiments.internal.readouts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.covscatter.baselines.Ridge;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.SearchSpace;

/** Ridge regression on the features as they come: the paper's readout. */
public final class RidgeReadout implements PathReadout {
  /** The values of α that the paper tries. */
  public static final String ALPHAS = "1,10,100,200";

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
    return space.numbers("alpha", ALPHAS).stream()
        .map(alpha -> Map.<String, Object>of("alpha", alpha))
        .toList();
  }

  @Override
  public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
    return Fitted.of(
        Ridge.of(alpha(candidate)).fit(train.rows(), train.targets(), train.weights(), threads));
  }

  @Override
  public List<List<Map<String, Object>>> paths(List<Map<String, Object>> candidates) {
    return List.of(candidates);
  }

  @Override
  public double alpha(Map<String, Object> candidate, double trace) {
    return alpha(candidate);
  }

  @Override
  public double[][][] solve(
      Map<String, Object> candidate, FoldFeatures features, RidgePath.Problem problem) {
    return features.solveLinear(problem);
  }

  private static double alpha(Map<String, Object> candidate) {
    return (double) requireNonNull(candidate.get("alpha"));
  }
}
