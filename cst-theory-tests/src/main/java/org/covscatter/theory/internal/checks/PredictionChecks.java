package org.covscatter.theory.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.Text;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.studies.ReadoutMethod;
import org.covscatter.theory.internal.studies.RecordingFold;
import org.covscatter.theory.internal.studies.SearchRunner;
import org.covscatter.theory.internal.studies.ToyProblem;

/** Checks the predictions of a fitted method or readout. */
public final class PredictionChecks {
  /** Random guesses reach this error rate on 40 rows once in ten million times. */
  private static final double WORSE_THAN_CHANCE = 0.9;

  private PredictionChecks() {}

  /** Predictions are finite, have the targets' shape and level, and score a clear class highest. */
  public static List<Measurement> form(SearchRunner runner) {
    PluginRole role = runner.role;
    List<Measurement> measurements = new ArrayList<>();
    runner
        .run(runner.problem())
        .ifPresent(
            run -> {
              LabeledRows test = run.problem().test();
              RecordingFold.requireShape(
                  role, run.model().predict(test.rows()), test.size(), test.targets().columns());
              double[] before = run.predictions();
              measurements.add(
                  Equalities.never(
                      !FlatArrays.areFinite(before)
                          || !Double.isFinite(run.choice().loss() + run.choice().error()),
                      role + " gives NaN or infinity for " + runner.kind));
              measurements.add(
                  Equalities.never(
                      run.model().embed(test.rows()).stream()
                          .anyMatch(features -> features.rows() != test.size()),
                      "embed() of " + role + " gives another number of rows"));
              replaceCovariance(run);
              measurements.add(
                  same(
                      runner,
                      "the relative change of " + role + " itself by withCovarianceOf()",
                      run.predictions(),
                      before));
              if (runner.kind.classes() == 0 && FlatArrays.areFinite(before)) {
                measurements.add(level(runner, run));
              }
            });
    if (runner.kind.classes() == 2) {
      runner
          .run(ToyProblem.of(runner.kind.twoClasses(6), runner.seed))
          .ifPresent(
              run -> {
                LabeledRows test = run.problem().test();
                Matrix scores = run.model().predict(test.rows());
                long wrong =
                    IntStream.range(0, test.size())
                        .filter(
                            row ->
                                Matrices.largestIn(scores, row)
                                    != Matrices.largestIn(test.targets(), row))
                        .count();
                measurements.add(
                    new Measurement(
                        "the error rate of "
                            + role
                            + " on two classes far apart, where the highest score must name the class,",
                        (double) wrong / test.size(),
                        WORSE_THAN_CHANCE,
                        0));
              });
    }
    return measurements;
  }

  /**
   * A readout's case takes any one of its candidates. A penalty so large that it shrinks the
   * predictions toward 0 would never be chosen, so only the best candidate can fail this.
   */
  private static Measurement level(SearchRunner runner, SearchRunner.Run run) {
    Measurement level = level(runner.role, run);
    return level.holds() || !(runner.method() instanceof ReadoutMethod readout)
        ? level
        : runner
            .run(readout.searchAll(SearchRunner.DEFAULTS), run.problem())
            .map(best -> level(runner.role, best))
            .orElse(level);
  }

  /**
   * The targets' mean is about eight deviations above 0. However poor a model is, its median
   * prediction is nearer to that mean than to 0, or to twice the mean.
   */
  private static Measurement level(PluginRole role, SearchRunner.Run run) {
    double mean = Vectors.mean(run.problem().train().targets().column(0));
    double[] sorted = Arrays.stream(run.predictions()).sorted().toArray();
    return new Measurement(
        role
            + " predicts at another level than its targets; if it centres or transforms them, it must undo that, as by adding their mean back. The distance of its median prediction from their mean",
        Math.abs(sorted[sorted.length / 2] - mean),
        mean / 2,
        0);
  }

  private static void replaceCovariance(SearchRunner.Run run) {
    try {
      Matrix unused =
          run.model()
              .withCovarianceOf(run.problem().unlabeled())
              .predict(run.problem().test().rows());
    } catch (InvalidInputException hasNoCovariance) {
      // A model need not have a covariance.
    }
  }

  /** A row gets the same prediction alone, in another order, and beside very different rows. */
  public static List<Measurement> rowByRow(SearchRunner runner) {
    return runner.run(runner.problem()).stream()
        .flatMap(
            run -> {
              Matrix rows = run.problem().test().rows();
              Matrix together = run.model().predict(rows);
              int[] indices = {7, 3, 3, 30, 0};
              Matrix outliers = Matrices.map(rows.selectRows(1, 2, 4), value -> 1.5 * value + 1);
              Matrix mixed =
                  run.model().predict(Matrix.stack(List.of(rows.selectRows(indices), outliers)));
              String what =
                  "the relative change of a prediction of " + runner.role + " when its row comes ";
              return Stream.of(
                  same(
                      runner,
                      what + "alone",
                      run.model().predict(rows.selectRows(5)).row(0),
                      together.row(5)),
                  same(
                      runner,
                      what + "among other test rows",
                      FlatArrays.flatten(mixed.selectRows(0, 1, 2, 3, 4).toArray()),
                      FlatArrays.flatten(together.selectRows(indices).toArray())));
            })
        .toList();
  }

  /** A savable method has members, and any members predict as their model does. */
  public static List<Measurement> saved(SearchRunner runner) {
    return runner.run(runner.problem()).stream().map(run -> saved(runner, run)).toList();
  }

  private static Measurement saved(SearchRunner runner, SearchRunner.Run run) {
    List<Predictor.Member> members = run.model().members();
    if (members.isEmpty()) {
      return Equalities.never(
          runner.method().isSavable(), runner.role + " declares isSavable(), but has no members()");
    }
    int classes = runner.kind.classes();
    Predictor saved =
        classes == 0
            ? Predictor.of("target", members)
            : Predictor.classifier("target", Aggregations.defaultNames(classes), members);
    return same(
        runner,
        Text.format(
            "the relative difference between what %s predicts and what its %s would save",
            runner.role, runner.role.kind() == Readout.class ? "savable()" : "members()"),
        FlatArrays.flatten(saved.scores(run.problem().test().rows()).toArray()),
        run.predictions());
  }

  /** With unequal classes, balancing them changes the fit. */
  public static List<Measurement> weights(SearchRunner runner) {
    ToyProblem problem = ToyProblem.of(runner.kind.twoClasses(0.5), runner.seed);
    LabeledRows train = problem.train();
    ToyProblem balanced =
        problem.withLabeled(
            new LabeledRows(train.rows(), train.targets(), train.groups(), true),
            problem.validation());
    // Weights needn't change every model, such as one that takes a single neighbour, so every
    // candidate is tried.
    return runner.run(problem).stream()
        .map(
            run ->
                Equalities.never(
                    Stream.concat(
                            Stream.of(run.choice()),
                            run.choices().stream().map(RecordingFold.ScoredChoice::choice))
                        .allMatch(
                            choice ->
                                Probes.difference(
                                        predict(choice, problem), predict(choice, balanced))
                                    <= Probes.SAME),
                    runner.role
                        + " declares usesWeights(), but fits the same model to balanced rows"))
        .toList();
  }

  static double[] predict(Choice choice, ToyProblem problem) {
    return FlatArrays.flatten(
        choice.learner().apply(problem.fold()).predict(problem.test().rows()).toArray());
  }

  /** Measures the difference of two sets of predictions that must be equal. */
  static Measurement same(SearchRunner runner, String what, double[] actual, double[] expected) {
    return Equalities.same(
        what + " (for " + runner.kind + ")", actual, expected, SearchRunner.SAME);
  }
}
