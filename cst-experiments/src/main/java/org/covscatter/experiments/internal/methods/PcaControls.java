package org.covscatter.experiments.internal.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.covscatter.Cst;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.baselines.Pca;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.loss.ArgMin;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.readouts.KernelReadout;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/**
 * Two rivals that use the covariance's eigenvectors without wavelets, under a family's log scaling
 * and linear readout.
 */
final class PcaControls {
  private static final Readout READOUT = new KernelReadout();
  private static final List<Map<String, Object>> PENALTIES =
      READOUT.candidates(new SearchSpace(Map.of("kernel", List.of("linear")), true));

  private PcaControls() {}

  /** The features are the sizes of a row's principal components. */
  static Method.Search energies(boolean standardize) {
    return fold -> {
      FittedCst base = fold.base(standardize);
      Pca pca = Pca.of(base.spectrum(), base.spectrum().rank());
      return choosePenalty(
          rows -> Matrices.map(pca.project(base.standardize(rows)), Math::abs), fold);
    };
  }

  /**
   * The features are those of a family's tree, with disjoint bands of eigenvectors as its filters.
   */
  static Method.Search bands(SearchSpace space, Compute compute) {
    int parts = TreeSpace.crossFits(space).get(0);
    List<Cst> trees = new ArrayList<>();
    for (int scales : space.counts("scales", "4")) {
      for (int layers : space.counts("layers", "2")) {
        trees.add(
            compute
                .builder()
                .threads(1)
                .wavelets(new Bands())
                .scales(scales)
                .layers(layers)
                .operator("normalized")
                .aggregation("summary")
                .standardize(space.standardize())
                .measureEnergies(false)
                .build());
      }
    }
    return fold ->
        Choice.best(
            FoldContext.of(fold)
                .map(
                    trees,
                    (context, tree) ->
                        choosePenalty(
                            crossFitted(
                                tree.fitLike(context.base(space.standardize()), context.fit()),
                                parts,
                                context),
                            context)));
  }

  /** A control is cross-fitted wherever the families are. */
  private static UnaryOperator<Matrix> crossFitted(FittedCst cst, int parts, FoldContext fold) {
    Scaling scaling =
        new Scaling(FeatureScaling.NONE, Scaler.LOG, parts).resolved(cst.settings(), fold);
    return rows -> scaling.features(cst, rows, fold);
  }

  /**
   * Chooses the penalty as {@code krr} does, by the validation rows together with the train rows,
   * each left out.
   */
  private static Choice choosePenalty(UnaryOperator<Matrix> features, Fold fold) {
    LogScaling log = LogScaling.fit(features.apply(fold.fit()));
    UnaryOperator<Matrix> embed = rows -> log.apply(features.apply(rows));
    LabeledRows train = Labeled.mapped(fold.train(), embed);
    LabeledRows labeled =
        new LabeledRows(
            Matrix.stack(List.of(fold.train().rows(), fold.validation().rows())),
            Matrix.stack(List.of(train.targets(), fold.validation().targets())),
            Stream.concat(train.groups().stream(), fold.validation().groups().stream()).toList());
    List<Matrix> heldOut =
        READOUT.heldOut(PENALTIES, train, embed.apply(fold.validation().rows()), fold.threads());
    Matrix best = ArgMin.of(heldOut, predictions -> Labeled.loss(predictions, labeled));
    Map<String, Object> penalty = PENALTIES.get(heldOut.indexOf(best));
    return new Choice(
        penalty,
        Labeled.loss(best, labeled),
        Losses.error(best, labeled.targets(), labeled.weights()),
        refit -> {
          Readout.Fitted fitted =
              READOUT.fit(penalty, Labeled.mapped(refit.train(), embed), refit.threads());
          return rows -> fitted.predict(embed.apply(rows));
        });
  }

  /**
   * Each filter keeps a run of eigenvectors, from the least variance up. The first runs are longer
   * by one if need be.
   */
  private static final class Bands implements WaveletFamily {
    @Override
    public String name() {
      return "pca-bands";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      Arrays.sort(eigenvalues);
      int size = eigenvalues.length;
      double[] starts =
          Vectors.of(
              scales + 1,
              band -> {
                int index = band * (size / scales) + Math.min(band, size % scales);
                return index < size ? eigenvalues[index] : Double.POSITIVE_INFINITY;
              });
      return (scale, lambda) -> starts[scale] <= lambda && lambda < starts[scale + 1] ? 1 : 0;
    }
  }
}
