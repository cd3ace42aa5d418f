package org.covscatter.experiments.internal.search;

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
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;

/**
 * Trees that differ only in depth, fitted to one fold. A shallower tree's features are the leading
 * columns of the deepest's, so only that one is computed.
 *
 * @param trees from the shallowest to the deepest
 */
record DepthGroup(List<Settings> trees, FittedCst deepest) {
  /** The most feature values held at once for the labeled rows: 1 GB of the heap. */
  private static final double MOST_CELLS = 1.25e8;

  private static final int LARGEST_DECOMPOSITION = 6000;
  private static final double ROUNDING = 1e-12;

  /** Sorts trees into groups. A tree that is pruned by its norms is alone in its group. */
  static List<List<Settings>> group(List<Settings> trees) {
    Map<Settings, List<Settings>> groups = new LinkedHashMap<>();
    for (Settings tree : trees) {
      boolean sharesLayers = Plugins.resolve(PruningPolicy.class, tree.pruning()).ignoresNorms();
      groups
          .computeIfAbsent(
              sharesLayers ? Setting.LAYERS.with(tree, 1) : tree, key -> new ArrayList<>())
          .add(tree);
    }
    groups.values().forEach(group -> group.sort(Comparator.comparingInt(Settings::layers)));
    return List.copyOf(groups.values());
  }

  /** Fits the deepest of the trees that can run, with a note on each that can't. */
  static Optional<DepthGroup> fit(List<Settings> trees, FoldContext fold) {
    for (int count = trees.size(); count > 0; count--) {
      Settings deepest = trees.get(count - 1);
      Optional<FittedCst> cst = fold.attempt(() -> fitTransform(deepest, fold));
      if (cst.isPresent()) {
        return Optional.of(new DepthGroup(trees.subList(0, count), cst.get()));
      }
    }
    return Optional.empty();
  }

  /** Fits a tree's filters, and refuses a tree with too many features for a readout. */
  private static FittedCst fitTransform(Settings tree, FoldContext fold) {
    // Only the chosen transform's warnings concern the user, and it is fitted again.
    FittedCst cst = fold.transform(builder -> builder.settings(tree), warning -> {});
    int width = cst.featureNames().size();
    int rows = fold.train().size() + fold.validation().size();
    if (cst.paths().size() > 1
        && ((double) rows * width > MOST_CELLS
            || Math.min(fold.train().size(), width) > LARGEST_DECOMPOSITION)) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%s make %,d features, too many for a readout on %,d rows",
          describe(tree),
          width,
          rows);
    }
    return cst;
  }

  static Message describe(Settings tree) {
    return Message.of("%d scales and %d layers", tree.scales(), tree.layers());
  }

  Settings deepestTree() {
    return trees.get(trees.size() - 1);
  }

  /** Returns the number of features of one of its trees. */
  int width(Settings tree) {
    int nodes = (int) deepest.paths().stream().filter(path -> path.layer() < tree.layers()).count();
    return nodes * (deepest.featureNames().size() / deepest.paths().size());
  }

  /** Returns the group without the nodes below a filter that is 0 on the whole spectrum. */
  DepthGroup withoutDeadNodes(FoldContext fold) {
    return LivePaths.of(deepest)
        .map(
            live ->
                new DepthGroup(
                    trees,
                    fold.transform(
                        builder -> builder.settings(deepestTree()).pruning(live), warning -> {})))
        .orElse(this);
  }

  /**
   * Tells whether it only has another group's features in another order, as when a family is its
   * own mirror image and the operator is turned round.
   */
  boolean mirrors(DepthGroup other) {
    UnaryOperator<Settings> withoutOperator = tree -> Setting.OPERATOR.with(tree, "");
    if (!trees.get(0).pruning().equals("none")
        || !trees.stream()
            .map(withoutOperator)
            .toList()
            .equals(other.trees.stream().map(withoutOperator).toList())) {
      return false;
    }
    List<double[]> unmatched = new ArrayList<>(List.of(other.deepest.responses().toArray()));
    for (double[] filter : deepest.responses().toArray()) {
      unmatched.stream()
          .filter(otherFilter -> Probes.difference(filter, otherFilter) <= ROUNDING)
          .findFirst()
          .ifPresent(unmatched::remove);
    }
    // A rule on paths, or an aggregation that uses a filter, can tell mirror images apart.
    return unmatched.isEmpty()
        && Probes.difference(sortedFeatures(), other.sortedFeatures()) <= 1e-6;
  }

  /** Returns the features of one random row, sorted. */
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
