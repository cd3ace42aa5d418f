package org.covscatter.experiments.internal.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;

/**
 * Trees that differ only in depth, fitted to one fold. A shallower one's features are the first
 * columns of the deepest's.
 */
record Nest(List<Settings> trees, FittedCst deepest) {
  /** The most feature values held at once for the labeled rows: 1 GB of the heap. */
  private static final double MOST_CELLS = 1.25e8;

  private static final int LARGEST_DECOMPOSITION = 6000;

  private static final double ROUNDING = 1e-12;

  /**
   * Sorts trees into nests, each from its shallowest tree down. A tree that is pruned by its norms
   * is alone in its own.
   */
  static List<List<Settings>> group(List<Settings> trees) {
    Map<Settings, List<Settings>> nests = new LinkedHashMap<>();
    for (Settings tree : trees) {
      nests
          .computeIfAbsent(
              Plugins.resolve(PruningPolicy.class, tree.pruning()).ignoresNorms()
                  ? Setting.LAYERS.with(tree, 1)
                  : tree,
              key -> new ArrayList<>())
          .add(tree);
    }
    nests.values().forEach(nest -> nest.sort(Comparator.comparingInt(Settings::layers)));
    return List.copyOf(nests.values());
  }

  /** Fits the deepest of the trees that can run, with a note on each that can't. */
  static Optional<Nest> fit(List<Settings> trees, Fold fold) {
    for (int count = trees.size(); count > 0; count--) {
      List<Settings> tried = trees.subList(0, count);
      Optional<FittedCst> cst = fold.attempt(() -> transform(tried.get(tried.size() - 1), fold));
      if (cst.isPresent()) {
        return Optional.of(new Nest(tried, cst.get()));
      }
    }
    return Optional.empty();
  }

  private static FittedCst transform(Settings tree, Fold fold) {
    // Only the chosen transform's warnings concern the user, and it is fitted again.
    FittedCst cst = fold.transform(tree, warning -> {});
    int width = cst.featureNames().size();
    int rows = fold.train().size() + fold.validation().size();
    if (cst.paths().size() > 1
        && ((double) rows * width > MOST_CELLS
            || Math.min(fold.train().size(), width) > LARGEST_DECOMPOSITION)) {
      throw InvalidInputException.of(
          "%d scales and %d layers make %,d features, too many for a readout on %,d rows",
          tree.scales(), tree.layers(), width, rows);
    }
    return cst;
  }

  /**
   * Tells whether it only repeats another nest's features in another order, as when a family is its
   * own mirror image and the operator is turned round.
   */
  boolean repeats(Nest other) {
    UnaryOperator<Settings> rest = tree -> Setting.OPERATOR.with(tree, "");
    if (!trees.get(0).pruning().equals("none")
        || !trees.stream().map(rest).toList().equals(other.trees.stream().map(rest).toList())) {
      return false;
    }
    List<double[]> unmatched = new ArrayList<>(List.of(other.deepest.responses().toArray()));
    for (double[] own : deepest.responses().toArray()) {
      unmatched.stream()
          .filter(theirs -> Probes.difference(own, theirs) <= ROUNDING)
          .findFirst()
          .ifPresent(unmatched::remove);
    }
    // A rule on paths, or an aggregation that uses a filter, can tell mirror images apart.
    return unmatched.isEmpty()
        && Probes.difference(sortedFeatures(), other.sortedFeatures()) <= 1e-6;
  }

  private double[] sortedFeatures() {
    double[] deviations = deepest.columnDeviations();
    double[] row =
        Vectors.plus(
            deepest.columnMeans(),
            1,
            Vectors.products(deviations, Vectors.normal(deviations.length, new Random(0))));
    double[] features = deepest.transform(Matrix.of(new double[][] {row})).row(0);
    Arrays.sort(features);
    return features;
  }
}
