package org.covscatter.experiments.internal.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.NestedRows;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.baselines.internal.RowSource;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.readouts.FoldFeatures;

/**
 * The features of a fold's train and validation rows, for one or more trees of a {@link
 * DepthGroup}.
 *
 * @param widths for each tree, from the shallowest on, the number of leading columns that are its
 *     features
 * @param scaler the scaler that has been applied to them, if any
 */
record GroupFeatures(
    Map<Settings, Integer> widths, Matrix train, Matrix validation, Optional<LogScaling> scaler) {
  /**
   * Takes the rows through the deepest tree, cross-fitted if the scaling says so, and through the
   * scaling's steps that need no fit.
   */
  static GroupFeatures transform(DepthGroup group, Scaling scaling, FoldContext fold) {
    Map<Settings, Integer> widths = new LinkedHashMap<>();
    group.trees().forEach(tree -> widths.put(tree, group.width(tree)));
    Matrix train = scaling.features(group.deepest(), fold.train().rows(), fold);
    Matrix validation = scaling.features(group.deepest(), fold.validation().rows(), fold);
    return new GroupFeatures(widths, train, validation, Optional.empty());
  }

  /** Applies the steps of a scaling that need no fit. */
  GroupFeatures with(FeatureScaling fixed, FittedCst cst) {
    return new GroupFeatures(widths, fixed.apply(cst, train), fixed.apply(cst, validation), scaler);
  }

  /**
   * Applies a scaling's scaler. That depends on the largest feature, so each tree then has features
   * of its own.
   */
  List<GroupFeatures> scaled(Scaling scaling, FittedCst cst, FoldContext fold) {
    if (scaling.scaler() == Scaler.NONE) {
      return List.of(this);
    }
    Iterable<Matrix> fitFeatures = scaling.fitFeatures(cst, train, fold);
    List<GroupFeatures> byTree = new ArrayList<>();
    widths.forEach(
        (tree, width) -> {
          LogScaling fitted = scaling.fitScaler(tree, cst, fitFeatures, width, fold).orElseThrow();
          byTree.add(
              new GroupFeatures(
                  Map.of(tree, width),
                  fitted.apply(FoldFeatures.leading(train, width)),
                  fitted.apply(FoldFeatures.leading(validation, width)),
                  Optional.of(fitted)));
        });
    return byTree;
  }

  /**
   * Returns each tree's features, with the rows' dot products if the readouts need those. Each
   * layer adds its part to the products of the layers above it.
   */
  Map<Settings, FoldFeatures> withProducts(ReadoutGrid grid, int threads) {
    int[] ends =
        widths.values().stream()
            .mapToInt(width -> width)
            .filter(width -> grid.needsProducts(train.rows(), width))
            .toArray();
    List<Gram> products = List.of();
    if (ends.length > 0) {
      BlasThreads bound =
          BlasThreads.ifLarge(threads, RidgeFits.work(train.rows(), train.columns()));
      try (bound) {
        products = NestedRows.grams(RowSource.of(train), RowSource.of(validation), ends);
      }
    }
    Iterator<Gram> next = products.iterator();
    Map<Settings, FoldFeatures> tables = new LinkedHashMap<>();
    widths.forEach(
        (tree, width) ->
            tables.put(
                tree,
                new FoldFeatures(
                    train,
                    validation,
                    width,
                    grid.needsProducts(train.rows(), width)
                        ? Optional.of(next.next())
                        : Optional.empty())));
    return tables;
  }
}
