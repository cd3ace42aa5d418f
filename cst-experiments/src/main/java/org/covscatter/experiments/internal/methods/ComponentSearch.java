package org.covscatter.experiments.internal.methods;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.baselines.Ridge;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.readouts.FoldFeatures;
import org.covscatter.experiments.internal.readouts.RidgeReadout;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.settings.ModelJson;

/** Chooses how many of a projection's leading components a ridge readout gets, and its α. */
final class ComponentSearch {
  private final List<Integer> counts;
  private final double[] alphas;
  private final boolean standardize;

  ComponentSearch(SearchSpace space) {
    counts = space.counts("components", "10,20,50");
    alphas =
        space.numbers("alpha", RidgeReadout.ALPHAS).stream().mapToDouble(alpha -> alpha).toArray();
    standardize = space.standardize();
  }

  int most() {
    return Collections.max(counts);
  }

  /**
   * Searches one projection of standardised rows.
   *
   * @param fixed the projection's own settings
   * @param available the number of components that it has
   * @param model makes the model from the number of components and their readout
   */
  Choice choose(
      Fold fold,
      Map<String, ?> fixed,
      UnaryOperator<Matrix> project,
      int available,
      BiFunction<Integer, FittedReadout, FittedMethod> model) {
    UnaryOperator<Matrix> scores = rows -> project.apply(fold.base(standardize).standardize(rows));
    Matrix train = scores.apply(fold.train().rows());
    Matrix validation = scores.apply(fold.validation().rows());
    double[][] targets = Matrices.transpose(fold.train().targets()).toArray();
    List<int[]> leftOut =
        validation.rows() > 0 ? List.of() : Labeled.innerFolds(fold.train()).byGroup();
    List<Choice> choices = new ArrayList<>();
    for (int count : counts) {
      if (count > available) {
        fold.addNote(
            Note.of(
                StudyNote.CANDIDATE_SKIPPED,
                "skipped a candidate: %d components are more than the data's %d",
                count,
                available));
        continue;
      }
      int[] leading = IntStream.range(0, count).toArray();
      double[][][] heldOut;
      BlasThreads bound = BlasThreads.single();
      try (bound) {
        heldOut =
            FoldFeatures.of(
                    train.selectColumns(leading),
                    validation.selectColumns(leading),
                    FoldFeatures.isWide(train.rows(), count))
                .solveLinear(
                    new RidgePath.Problem(
                        trace -> alphas, targets, leftOut, RowWeights.of(fold.train().weights())));
      }
      for (int index = 0; index < alphas.length; index++) {
        Ridge ridge = Ridge.of(alphas[index]);
        JsonObject settings = new JsonObject(fixed);
        settings.putAll(ModelJson.object("components", count, "alpha", alphas[index]));
        choices.add(
            fold.judge(
                settings,
                Matrices.transpose(Matrix.of(heldOut[index])),
                refit ->
                    model.apply(
                        count,
                        ridge.fit(
                            scores.apply(refit.train().rows()).selectColumns(leading),
                            refit.train().targets(),
                            refit.train().weights(),
                            refit.threads()))));
      }
    }
    return Choice.best(choices);
  }
}
