package org.covscatter.experiments.internal.sweeps;

import com.grack.nanojson.JsonObject;
import java.util.List;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * Trains the readout on ever more of the fit rows, for the experiments {@code labels} and {@code
 * aggregation}.
 *
 * @param aggregated whether settings are chosen at the fewest labels, and each transform is set
 *     beside a PCA of its size
 */
record LabelsSweep(Metric error, List<Double> points, boolean aggregated, SearchSpace grid)
    implements Sweep {
  static Sweep on(Dataset data, List<Split> splits, boolean aggregated, SearchSpace grid) {
    int rows = splits.stream().mapToInt(Split::size).min().orElseThrow();
    long pool =
        splits.stream()
            .mapToLong(split -> split.fit().stream().filter(data::isLabeled).count())
            .min()
            .orElseThrow();
    return new LabelsSweep(
        Sweep.error(data),
        Sweep.counts(
            rows, Split.FEWEST_TRAIN_ROWS, (int) pool, 0.006, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4),
        aggregated,
        grid);
  }

  @Override
  public String description() {
    return "From 0.6% to 40% of the rows train the readout, while the validation and test rows stay. "
        + (aggregated
            ? "Nodes are aggregated, and settings are chosen at the fewest labels. "
                + "Each PCA has as many components as its transform has features, if the data allows."
            : "Settings are chosen once, on the split's own train rows.");
  }

  @Override
  public Metric axis() {
    return new Metric("rows", "train rows", true);
  }

  @Override
  public List<Metric> metrics() {
    return List.of(error);
  }

  @Override
  public SplitRunner starting(SplitRunner runner) {
    return aggregated ? runner.withLabels(points.get(0).intValue()) : runner;
  }

  @Override
  public List<Trace> follow(FittedChoice fitted) {
    Trace ofMethod = trace(fitted.method(), fitted.choice(), fitted.split());
    if (!aggregated || !Methods.isFamily(fitted.method())) {
      return List.of(ofMethod);
    }
    Fold fold = fitted.split().fold();
    int features = fitted.model().embed(fold.train().rows()).get(0).columns();
    int components = Math.min(features, fold.base(grid.standardize()).spectrum().rank());
    Method.Search pca = Methods.resolve("pca:components=" + components, grid).search();
    return List.of(
        ofMethod, trace("pca (size of " + fitted.method() + ")", pca.choose(fold), fitted.split()));
  }

  private Trace trace(String name, Choice choice, PreparedSplit run) {
    return new Trace(
        name,
        new JsonObject(choice.settings()),
        points.stream()
            .map(
                count ->
                    List.of(
                        run.score(choice.learner().apply(run.withLabels(count.intValue()).fold()))))
            .toList());
  }
}
