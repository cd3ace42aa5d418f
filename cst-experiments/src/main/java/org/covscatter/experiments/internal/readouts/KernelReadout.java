package org.covscatter.experiments.internal.readouts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.baselines.KernelRidge;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.SearchSpace;

/** Kernel ridge regression, under the linear kernel and under Gaussian (RBF) ones. */
public final class KernelReadout implements PathReadout {
  /** 10⁻⁸ to 10, in half decades. */
  private static final String PENALTIES =
      IntStream.rangeClosed(-16, 2)
          .mapToObj(half -> Double.toString(Math.pow(10, half / 2.0)))
          .collect(Collectors.joining(","));

  @Override
  public String name() {
    return "kernel";
  }

  @Override
  public String description() {
    return "Kernel ridge regression, for each kernel (linear, rbf), width and penalty";
  }

  @Override
  public List<String> settings() {
    return List.of("kernel", "width", "penalty");
  }

  @Override
  public List<Map<String, Object>> candidates(SearchSpace space) {
    List<Double> penalties = space.numbers("penalty", PENALTIES);
    List<Double> widths = space.numbers("width", "0.5,2,8");
    List<Map<String, Object>> candidates = new ArrayList<>();
    for (String kernel : space.texts("kernel", "linear,rbf")) {
      switch (kernel) {
        case "linear" ->
            penalties.forEach(
                penalty -> candidates.add(Map.of("kernel", kernel, "penalty", penalty)));
        case "rbf" ->
            widths.forEach(
                width ->
                    penalties.forEach(
                        penalty ->
                            candidates.add(
                                Map.of("kernel", kernel, "width", width, "penalty", penalty))));
        default ->
            throw InvalidInputException.of("kernel must be linear or rbf, but is '%s'", kernel);
      }
    }
    return candidates;
  }

  @Override
  public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
    double width = width(candidate);
    KernelRidge ridge =
        width == 0
            ? KernelRidge.linear(penalty(candidate))
            : KernelRidge.rbf(width, penalty(candidate));
    return Fitted.of(ridge.fit(train.rows(), train.targets(), train.weights(), threads));
  }

  @Override
  public Fitted fit(
      Map<String, Object> candidate, LabeledRows train, Optional<Gram> products, int threads) {
    if (products.isEmpty()) {
      return fit(candidate, train, threads);
    }
    RowWeights weights = RowWeights.of(train.weights());
    return Fitted.of(
        width(candidate) == 0
            ? RidgeFits.linear(
                train.rows(),
                products,
                train.targets(),
                weights,
                trace -> alpha(candidate, trace),
                threads)
            : RidgeFits.gaussian(
                train.rows(),
                products,
                train.targets(),
                weights,
                width(candidate),
                penalty(candidate),
                threads));
  }

  @Override
  public List<List<Map<String, Object>>> paths(List<Map<String, Object>> candidates) {
    return List.copyOf(
        candidates.stream()
            .collect(
                Collectors.groupingBy(
                    KernelReadout::width, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  @Override
  public double alpha(Map<String, Object> candidate, double trace) {
    return penalty(candidate) * trace;
  }

  @Override
  public boolean needsProducts(Map<String, Object> candidate, int rows, int width) {
    return width(candidate) == 0
        ? FoldFeatures.isWide(rows, width)
        : rows <= RidgeFits.MOST_GAUSSIAN_ROWS;
  }

  @Override
  public double[][][] solve(
      Map<String, Object> candidate, FoldFeatures features, RidgePath.Problem problem) {
    if (width(candidate) == 0) {
      return features.solveLinear(problem);
    }
    RidgeFits.requireGaussianRoom(features.trainRows());
    Gram products = features.products().orElseThrow();
    return RidgePath.ofKernel(
        products.gaussian(RidgeFits.squaredLength(products, width(candidate))), problem);
  }

  /** Returns 0 for the linear kernel. */
  private static double width(Map<String, Object> candidate) {
    return (double) candidate.getOrDefault("width", 0.0);
  }

  private static double penalty(Map<String, Object> candidate) {
    return (double) requireNonNull(candidate.get("penalty"));
  }
}
