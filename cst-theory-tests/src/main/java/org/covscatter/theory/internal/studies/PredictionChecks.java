package org.covscatter.theory.internal.studies;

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
import org.covscatter.theory.internal.measure.Questions;
import org.covscatter.theory.internal.measure.Role;

/** What a fitted method or readout promises of its predictions. */
public final class PredictionChecks {
  /** A coin is wrong on so many of 40 rows once in ten million times. */
  private static final double WORSE_THAN_CHANCE = 0.9;

  private PredictionChecks() {}

  /** Predictions are finite, have the targets' shape and level, and score a clear class highest. */
  public static List<Measurement> form(Rehearsal rehearsal) {
    Role role = rehearsal.role;
    List<Measurement> measurements = new ArrayList<>();
    rehearsal
        .run(rehearsal.problem())
        .ifPresent(
            run -> {
              LabeledRows test = run.problem().test();
              WatchedFold.requireShape(
                  role, run.model().predict(test.rows()), test.size(), test.targets().columns());
              double[] before = run.predictions();
              measurements.add(
                  Equalities.never(
                      !Equalities.areFinite(before)
                          || !Double.isFinite(run.choice().loss() + run.choice().error()),
                      role + " gives NaN or infinity for " + rehearsal.kind));
              measurements.add(
                  Equalities.never(
                      run.model().embed(test.rows()).stream()
                          .anyMatch(features -> features.rows() != test.size()),
                      "embed() of " + role + " gives another number of rows"));
              reestimate(run);
              measurements.add(
                  rehearsal.same(
                      "the relative change of " + role + " itself by withCovarianceOf()",
                      run.predictions(),
                      before));
              if (rehearsal.kind.classes() == 0 && Equalities.areFinite(before)) {
                measurements.add(level(rehearsal, run));
              }
            });
    if (rehearsal.kind.classes() == 2) {
      rehearsal
          .run(Problem.of(rehearsal.kind.twoClasses(6), rehearsal.seed))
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
  private static Measurement level(Rehearsal rehearsal, Rehearsal.Run run) {
    Measurement level = level(rehearsal.role, run);
    return level.holds() || !(rehearsal.method() instanceof ReadoutMethod readout)
        ? level
        : rehearsal
            .run(readout.searchAll(Rehearsal.DEFAULTS), run.problem())
            .map(best -> level(rehearsal.role, best))
            .orElse(level);
  }

  /**
   * The targets' mean is about eight deviations above 0. However poor a model is, its median
   * prediction is nearer to that mean than to 0, or to twice the mean.
   */
  private static Measurement level(Role role, Rehearsal.Run run) {
    double mean = Vectors.mean(run.problem().train().targets().column(0));
    double[] sorted = Arrays.stream(run.predictions()).sorted().toArray();
    return new Measurement(
        role
            + " predicts at another level than its targets; if it centres or transforms them, it must undo that, as by adding their mean back. The distance of its median prediction from their mean",
        Math.abs(sorted[sorted.length / 2] - mean),
        mean / 2,
        0);
  }

  private static void reestimate(Rehearsal.Run run) {
    try {
      Matrix unused =
          run.model()
              .withCovarianceOf(run.problem().unlabeled())
              .predict(run.problem().test().rows());
    } catch (InvalidInputException hasNoCovariance) {
      // It need have none.
    }
  }

  /** A row gets the same prediction alone, in another order, and beside very different rows. */
  public static List<Measurement> rowByRow(Rehearsal rehearsal) {
    return rehearsal.run(rehearsal.problem()).stream()
        .flatMap(
            run -> {
              Matrix rows = run.problem().test().rows();
              Matrix together = run.model().predict(rows);
              int[] some = {7, 3, 3, 30, 0};
              Matrix strangers = Matrices.map(rows.selectRows(1, 2, 4), value -> 1.5 * value + 1);
              Matrix among =
                  run.model().predict(Matrix.stack(List.of(rows.selectRows(some), strangers)));
              String what =
                  "the relative change of a prediction of "
                      + rehearsal.role
                      + " when its row comes ";
              return Stream.of(
                  rehearsal.same(
                      what + "alone",
                      run.model().predict(rows.selectRows(5)).row(0),
                      together.row(5)),
                  rehearsal.same(
                      what + "among other test rows",
                      Equalities.cells(among.selectRows(0, 1, 2, 3, 4).toArray()),
                      Equalities.cells(together.selectRows(some).toArray())));
            })
        .toList();
  }

  /** A savable method has members, and any members predict as their model does. */
  public static List<Measurement> saved(Rehearsal rehearsal) {
    return rehearsal.run(rehearsal.problem()).stream().map(run -> saved(rehearsal, run)).toList();
  }

  private static Measurement saved(Rehearsal rehearsal, Rehearsal.Run run) {
    List<Predictor.Member> members = run.model().members();
    if (members.isEmpty()) {
      return Equalities.never(
          rehearsal.method().isSavable(),
          rehearsal.role + " declares isSavable(), but has no members()");
    }
    int classes = rehearsal.kind.classes();
    Predictor saved =
        classes == 0
            ? Predictor.of("target", members)
            : Predictor.classifier("target", Questions.unnamed(classes), members);
    return rehearsal.same(
        Text.format(
            "the relative difference between what %s predicts and what its %s would save",
            rehearsal.role, rehearsal.role.kind() == Readout.class ? "savable()" : "members()"),
        Equalities.cells(saved.scores(run.problem().test().rows()).toArray()),
        run.predictions());
  }

  /** With unequal classes, balancing them changes the fit. */
  public static List<Measurement> weights(Rehearsal rehearsal) {
    Problem problem = Problem.of(rehearsal.kind.twoClasses(0.5), rehearsal.seed);
    LabeledRows train = problem.train();
    Problem balanced =
        problem.withLabeled(
            new LabeledRows(train.rows(), train.targets(), train.groups(), true),
            problem.validation());
    // Weights needn't change every model, such as one that takes a single neighbour, so each is
    // tried.
    return rehearsal.run(problem).stream()
        .map(
            run ->
                Equalities.never(
                    Stream.concat(
                            Stream.of(run.choice()),
                            run.choices().stream().map(WatchedFold.Judged::choice))
                        .allMatch(
                            choice ->
                                Probes.difference(
                                        predict(choice, problem), predict(choice, balanced))
                                    <= Probes.SAME),
                    rehearsal.role
                        + " declares usesWeights(), but fits the same model to balanced rows"))
        .toList();
  }

  static double[] predict(Choice choice, Problem problem) {
    return Equalities.cells(
        choice.learner().apply(problem.fold()).predict(problem.test().rows()).toArray());
  }
}
