package org.covscatter.experiments.internal.trees;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.TreePath;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.NestedRows;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowSource;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.threads.Lazy;

/**
 * A nest's features on one fold. One transform of the rows, and one pass over their products, serve
 * all depths.
 */
final class NestFeatures {
  private final List<Settings> trees;
  private final FittedCst deepest;
  private final Fold fold;
  private final Supplier<Matrix> train;
  private final Supplier<Matrix> validation;

  /** Dead nodes change no product, so most searches can do without them. */
  NestFeatures(Nest nest, boolean keepDeadNodes, Fold fold) {
    this.fold = fold;
    trees = nest.trees();
    FittedCst cst =
        keepDeadNodes
            ? nest.deepest()
            : LivePaths.of(nest.deepest(), Cst.builder().measureEnergies(false), fold.fit());
    deepest = cst;
    train = new Lazy<>(() -> cst.transform(fold.train().rows()));
    validation = new Lazy<>(() -> cst.transform(fold.validation().rows()));
  }

  List<Settings> trees() {
    return trees;
  }

  /** Returns each tree's scaled features. */
  List<FoldFeatures> scaled(Scaling scaling) {
    UnaryOperator<Matrix> crossFitted = scaling.features(deepest, fold);
    Supplier<Matrix> known =
        new Lazy<>(
            () ->
                scaling.crossFit() > 0
                    ? crossFitted.apply(fold.train().rows())
                    : scaling.fixed().apply(deepest, train.get()));
    Supplier<Matrix> others =
        new Lazy<>(
            () ->
                scaling.crossFit() > 0
                    ? crossFitted.apply(fold.validation().rows())
                    : scaling.fixed().apply(deepest, validation.get()));
    if (scaling.log()) {
      return logScaled(scaling, known, others);
    }
    Supplier<List<Gram>> grams =
        new Lazy<>(
            () ->
                NestedRows.grams(RowSource.of(known.get()), RowSource.of(others.get()), widths()));
    List<FoldFeatures> features = new ArrayList<>();
    for (int width : widths()) {
      int level = features.size();
      features.add(
          FoldFeatures.of(
              fold.train().size(),
              width,
              new Lazy<>(() -> leading(known.get(), width)),
              new Lazy<>(() -> leading(others.get(), width)),
              () -> grams.get().get(level)));
    }
    return features;
  }

  /**
   * Returns each tree's features as they come, for one and the same problem of ridge regression.
   * With more features than rows, that is solved for all depths in one pass, which keeps no
   * features on the heap.
   */
  List<FoldFeatures> forOneRidge() {
    List<FoldFeatures> features = scaled(Scaling.NONE);
    if (fold.train().size() > widths()[0]) {
      return features;
    }
    List<double[][][]> solved = new ArrayList<>();
    return IntStream.range(0, trees.size())
        .mapToObj(
            level ->
                features
                    .get(level)
                    .solvedBy(
                        problem -> {
                          if (solved.isEmpty()) {
                            solved.addAll(
                                RidgePath.ofNested(
                                    transformed(fold.train().rows()),
                                    transformed(fold.validation().rows()),
                                    widths(),
                                    problem));
                          }
                          return solved.get(level);
                        }))
        .toList();
  }

  /** A log scaling depends on the largest feature, so each depth has its own. */
  private List<FoldFeatures> logScaled(
      Scaling scaling, Supplier<Matrix> known, Supplier<Matrix> others) {
    Supplier<Iterable<Matrix>> fit = new Lazy<>(() -> scaling.fitFeatures(deepest, fold));
    List<FoldFeatures> features = new ArrayList<>();
    for (Settings tree : trees) {
      int width = width(tree);
      Supplier<LogScaling> log =
          () ->
              SplitFold.logScaling(
                  fold,
                  List.of(tree, scaling.resolved(tree, fold)),
                  () ->
                      LogScaling.fit(
                          () ->
                              StreamSupport.stream(fit.get().spliterator(), false)
                                  .map(slice -> leading(slice, width))
                                  .iterator()));
      Supplier<Matrix> own = new Lazy<>(() -> log.get().apply(leading(known.get(), width)));
      Supplier<Matrix> held = new Lazy<>(() -> log.get().apply(leading(others.get(), width)));
      features.add(
          FoldFeatures.of(
              fold.train().size(),
              width,
              own,
              held,
              new Lazy<>(() -> Gram.of(own.get(), held.get()))));
    }
    return features;
  }

  private int[] widths() {
    return trees.stream().mapToInt(this::width).toArray();
  }

  private int width(Settings tree) {
    int nodes = 0;
    for (TreePath path : deepest.paths()) {
      nodes += path.layer() < tree.layers() ? 1 : 0;
    }
    return nodes * outputs();
  }

  private int outputs() {
    return deepest.featureNames().size() / deepest.paths().size();
  }

  private static Matrix leading(Matrix features, int width) {
    return width == features.columns()
        ? features
        : features.selectColumns(IntStream.range(0, width).toArray());
  }

  private RowSource transformed(Matrix rows) {
    return new RowSource() {
      @Override
      public int rows() {
        return rows.rows();
      }

      @Override
      public int columns() {
        return deepest.featureNames().size();
      }

      /** Each call copies the filters, which costs as much as a few rows for every ten columns. */
      @Override
      public int fewestRows() {
        return rows.columns() / 8;
      }

      @Override
      public void read(int first, int count, double[] slice) {
        deepest.transformInto(
            rows.selectRows(IntStream.range(first, first + count).toArray()), slice);
      }
    };
  }
}
