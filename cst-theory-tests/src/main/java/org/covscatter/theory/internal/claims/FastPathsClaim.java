package org.covscatter.theory.internal.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * The backend's features are those of the definition, whichever shortcut it takes. Some cases are
 * made large enough for the paths that small ones never reach.
 */
public final class FastPathsClaim extends BuiltInClaim {
  private static final int MANY_COLUMNS = 128;
  private static final int CHECKED_ROWS = 3;

  /** Creates the claim. */
  public FastPathsClaim() {
    super(
        "fast-paths",
        Scope.OTHER,
        "The backend's shortcuts give the features of the definition, at every size",
        "the backend's features = those of the definition");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.stableFeatures(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Cst.Builder builder = trial.builder().standardize(false);
    Matrix rows = trial.signals();
    Matrix probes = trial.probes();
    if (Trials.oneIn(12, trial)) {
      Random random = trial.random();
      int columns = MANY_COLUMNS + random.nextInt(8);
      int count = random.nextInt(4) == 0 ? 30 : columns + 30;
      rows = new Sample(count, columns, Sample.Shape.CORRELATED, 1, trial.sample().seed()).matrix();
      probes = rows.selectRows(IntStream.range(0, Math.min(count, probes.rows())).toArray());
      builder.layers(2);
    }
    FittedCst fast = builder.build().fit(rows);
    Matrix features = fast.transform(probes);
    // A graph is no shortcut, and decomposing it in another way would only add rounding.
    CovarianceEstimator estimator =
        trial.estimator() instanceof GraphEstimator
            ? trial.estimator()
            : Premises.undeclared(trial.estimator());
    FittedCst plain = builder.estimator(estimator).layers(1).build().fit(rows);
    double error = Rounding.ofFilter(rows.columns());
    double gain = Trials.aggregationGain(trial, plain).orElse(Double.NaN);
    List<Measurement> measurements = new ArrayList<>();
    for (int row = 0; !Double.isNaN(gain) && row < Math.min(CHECKED_ROWS, probes.rows()); row++) {
      measurements.add(
          new Measurement(
              Text.format(
                  "the features' distance from their definition, after a fit on %d x %d,",
                  rows.rows(), rows.columns()),
              Vectors.distance(
                  features.row(row), byDefinition(trial, plain, fast.paths(), probes.row(row))),
              0,
              gain
                  * Rounding.tree(
                      2 * error,
                      plain.frameBounds().upper(),
                      fast.paths(),
                      Vectors.norm(probes.row(row)))));
    }
    return measurements;
  }

  private static double[] byDefinition(
      Trial trial, FittedCst filters, List<TreePath> paths, double[] signal) {
    Aggregation aggregation = Aggregations.bound(trial.aggregation(), filters);
    return nodes(filters, trial.nonlinearity(), paths, signal).stream()
        .flatMapToDouble(node -> Arrays.stream(Aggregations.apply(aggregation, node)))
        .toArray();
  }

  /** Returns a tree's nodes by their definition, with no backend, in the order of the paths. */
  private static List<double[]> nodes(
      FittedCst filters, Nonlinearity rho, List<TreePath> paths, double[] signal) {
    Map<TreePath, double[]> nodes = new LinkedHashMap<>(Map.of(TreePath.ROOT, signal));
    for (TreePath path : paths.subList(1, paths.size())) {
      double[] node =
          filters.filter(
              path.scales().get(path.layer() - 1), requireNonNull(nodes.get(path.parent())));
      rho.apply(path.lastBranch(), node, 0, node.length);
      nodes.put(path, node);
    }
    return List.copyOf(nodes.values());
  }
}
