package org.covscatter.theory.internal.measure;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.FilterBank;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.TransformPlugins;

/** What several claims derive from a case. */
public final class Trials {
  private static final int[] MANY_COLUMNS = {64, 128, 200, 1000};

  private Trials() {}

  /** Returns the plugins that design the case's transform, without the backend. */
  public static List<PluginRole> roles(Trial trial) {
    return new TransformPlugins(
            trial.wavelets(),
            trial.operator(),
            trial.nonlinearity(),
            trial.aggregation(),
            trial.estimator(),
            trial.pruning(),
            trial.backend())
        .roles();
  }

  /** The bank behind a fitted transform. */
  public static FilterBank bank(Trial trial, FittedCst fitted) {
    return trial.wavelets().design(fitted.settings().scales(), fitted.eigenvalues());
  }

  /** Returns all the children that a node can have, under a nonlinearity with so many branches. */
  public static Stream<TreePath> children(TreePath parent, int scales, int branches) {
    return IntStream.range(0, scales)
        .boxed()
        .flatMap(
            scale ->
                IntStream.range(0, branches)
                    .mapToObj(
                        branch ->
                            branches == 1 ? parent.child(scale) : parent.child(scale, branch)));
  }

  /**
   * Returns a γ for an operator: the family's in half of the cases, and else one from 0.01 to 100.
   */
  public static double randomGamma(Trial trial) {
    Random random = new Random(trial.random().nextLong());
    return random.nextBoolean()
        ? trial.wavelets().gamma(trial.settings().scales())
        : Math.pow(10, random.nextDouble(-2, 2));
  }

  /** Selects one in so many cases, for a costly check. A case stays selected while it shrinks. */
  public static boolean oneIn(int cases, Trial trial) {
    return trial.sample().seed() % cases == 0;
  }

  /** The case's number of columns, or in one case of eight a large one. */
  public static int columns(Trial trial) {
    return oneIn(8, trial)
        ? MANY_COLUMNS[trial.random().nextInt(MANY_COLUMNS.length)]
        : trial.sample().columns();
  }

  /**
   * Returns the factor by which the aggregation multiplies a rounding error. That is B_U, but at
   * least the filters' gain for an aggregation that uses them, since it has their error too.
   */
  public static OptionalDouble aggregationGain(Trial trial, FittedCst fitted) {
    double least =
        Aggregations.followsFilters(trial.aggregation())
            ? Math.max(1, fitted.frameBounds().upper())
            : 0;
    return Aggregations.bound(trial.aggregation(), fitted)
        .lipschitz(fitted.columnNames().size())
        .stream()
        .map(declared -> Math.max(declared, least))
        .findFirst();
  }

  /**
   * Returns the signals' features by their definition, with as much noise added to each filter's
   * output as rounding may add. That shows what rounding can do where ρ or U is steep, as a root is
   * at 0.
   */
  public static Matrix featuresWithRoundingNoise(
      Trial trial, FittedCst fitted, Matrix signals, double error) {
    Random random = trial.random();
    double gain = Math.max(1, fitted.frameBounds().upper());
    Aggregation aggregation = Aggregations.bound(trial.aggregation(), fitted);
    int outputs = fitted.featureNames().size() / fitted.paths().size();
    return Matrices.of(
        signals.rows(),
        fitted.featureNames().size(),
        row -> {
          Map<TreePath, double[]> nodes = new HashMap<>();
          double[] features = new double[fitted.featureNames().size()];
          for (TreePath path : fitted.paths()) {
            boolean root = path.layer() == 0;
            double[] source = root ? signals.row(row) : requireNonNull(nodes.get(path.parent()));
            double[] node =
                Vectors.plus(
                    root ? source : fitted.filter(path.scales().get(path.layer() - 1), source),
                    error * gain * Vectors.norm(source),
                    Vectors.normal(source.length, random));
            if (!root) {
              trial.nonlinearity().apply(path.lastBranch(), node, 0, node.length);
            }
            aggregation.apply(node, 0, node.length, features, nodes.size() * outputs);
            nodes.put(path, node);
          }
          return features;
        });
  }
}
