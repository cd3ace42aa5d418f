package org.covscatter.experiments.internal.candidates;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.readouts.FoldFeatures;
import org.covscatter.experiments.internal.scheduling.Cache;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.internal.words.FitNote;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Plugins;

/**
 * What is done to a transform's features before a readout sees them.
 *
 * @param fixed the steps that need no fit
 * @param scaler the step that follows them
 * @param crossFit the number of parts in which the fit rows' features are cross-fitted, 0 for none,
 *     or {@link #BY_DEFAULT}
 */
public record Scaling(FeatureScaling fixed, Scaler scaler, int crossFit) {
  /** Stands for a number of parts that {@link #resolved} has yet to find. */
  public static final int BY_DEFAULT = -1;

  private static final int DEFAULT_PARTS = 10;

  /** With more fit rows for each column, a fit row's features are nearly those of a new row. */
  private static final int ENOUGH_ROWS_PER_COLUMN = 10;

  /**
   * The fit rows' features come in slices of this many values, and are kept if they are only a few
   * slices.
   */
  private static final int SLICE_CELLS = 1 << 21;

  private static final int MOST_SLICES_KEPT = 16;

  private record ScalerKey(Settings tree, Scaling scaling) implements Cache.Key<LogScaling> {}

  /**
   * Returns this scaling with the number of parts that it has for a tree on a fold. Features that
   * don't depend on the fit rows' covariance are never cross-fitted. Others are by default if the
   * scaler asks for it, or if their graph is no better than chance.
   */
  public Scaling resolved(Settings tree, FoldContext fold) {
    boolean usesSpectrum =
        tree.layers() > 1 || fixed.power() != 0 || !tree.aggregation().equals("identity");
    if (!usesSpectrum || !dependsOnRows(tree)) {
      return new Scaling(fixed, scaler, 0);
    } else if (crossFit != BY_DEFAULT) {
      return this;
    }
    boolean fewRows = fold.fit().rows() < (long) ENOUGH_ROWS_PER_COLUMN * fold.fit().columns();
    boolean needed = (scaler.crossFitsFewRows() && fewRows) || hasChanceGraph(tree, fold);
    return new Scaling(
        fixed,
        scaler,
        needed && fold.fitRows().parts(DEFAULT_PARTS).leavesEnoughRows() ? DEFAULT_PARTS : 0);
  }

  /** Tells whether the features are cross-fitted. Ask this only of a {@link #resolved} scaling. */
  public boolean isCrossFitted() {
    return crossFit > 0;
  }

  /** Tells whether other fit rows could give a tree other filters. */
  private static boolean dependsOnRows(Settings tree) {
    return !GraphSetting.isGraph(tree.estimator())
        && !(Plugins.resolve(CovarianceEstimator.class, tree.estimator())
                instanceof GraphEstimator graph
            && graph.ignoresRows());
  }

  /** Tells whether a tree's graph joins columns that agree only by chance in the fit rows. */
  public static boolean hasChanceGraph(Settings tree, FoldContext fold) {
    return fold.base(tree).notes().stream()
        .anyMatch(note -> note.kind() == FitNote.CHANCE_NEIGHBOURS);
  }

  /** Returns the features of some of a fold's rows, as the scaler gets them. */
  public Matrix features(FittedCst cst, Matrix rows, FoldContext fold) {
    return fold.crossFitted(
        cst, crossFit, rows, (ofPart, inPart) -> fixed.apply(ofPart, ofPart.transform(inPart)));
  }

  /**
   * Returns the features of the fit rows, to fit the scaler to. If they are many, they are computed
   * anew each time that they are iterated.
   *
   * @param train the train rows' features, which serve if those are all the fit rows
   */
  public Iterable<Matrix> fitFeatures(FittedCst cst, Matrix train, FoldContext fold) {
    Matrix fit = fold.fit();
    if (fit.equals(fold.train().rows())) {
      return List.of(train);
    }
    int height = Math.max(1, SLICE_CELLS / cst.featureNames().size());
    int count = (fit.rows() - 1) / height + 1;
    Supplier<Stream<Matrix>> slices =
        () ->
            IntStream.range(0, count)
                .mapToObj(
                    slice ->
                        features(
                            cst,
                            fit.selectRows(
                                IntStream.range(
                                        slice * height,
                                        (int) Math.min(fit.rows(), (slice + 1L) * height))
                                    .toArray()),
                            fold));
    if (count > MOST_SLICES_KEPT) {
      return () -> slices.get().iterator();
    }
    Supplier<List<Matrix>> kept = new Lazy<>(() -> slices.get().toList());
    return () -> kept.get().iterator();
  }

  /**
   * Fits the scaler for one tree, unless the fold has done so before.
   *
   * @param cst the tree's transform, or a deeper one whose features start with the tree's
   * @param fitFeatures those of that transform
   * @param width the number of the tree's features
   */
  public Optional<LogScaling> fitScaler(
      Settings tree, FittedCst cst, Iterable<Matrix> fitFeatures, int width, FoldContext fold) {
    Iterable<Matrix> leading =
        () ->
            StreamSupport.stream(fitFeatures.spliterator(), false)
                .map(slice -> FoldFeatures.leading(slice, width))
                .iterator();
    return scaler == Scaler.NONE
        ? Optional.empty()
        : Optional.of(
            fold.fitRows()
                .cache()
                .get(
                    new ScalerKey(tree, resolved(tree, fold)),
                    () -> scaler.fit(leading, cst.featureNames().size() / cst.paths().size())));
  }
}
