package org.covscatter.theory.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.measure.ConcurrentCalls;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.plugins.FreshInstances;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.studies.SearchRunner;
import org.covscatter.theory.internal.studies.StudyPlugins;
import org.covscatter.theory.internal.studies.ToyProblem;

/** Checks how a method or a readout uses a fold. */
public final class FoldChecks {
  /** A change of a target that is too small to change which settings are chosen. */
  private static final double TARGET_STEP = 1e-5;

  private FoldChecks() {}

  /** No state passes from one fold to a later one, or to one on another thread. */
  public static List<Measurement> state(SearchRunner runner) {
    ToyProblem problem = runner.problem();
    ToyProblem drawn = ToyProblem.of(runner.kind, runner.seed + 1);
    ToyProblem relabeled =
        problem.withLabeled(
            ToyProblem.withTargets(
                problem.train(),
                row -> drawn.train().targets().row((row + 1) % drawn.train().size())),
            problem.validation());
    ToyProblem other = runner.seed % 2 == 0 ? drawn : relabeled;
    Optional<SearchRunner.Run> isolated = runner.run(fresh(runner), problem);
    if (isolated.isEmpty()) {
      return List.of();
    }
    double[] expected = isolated.get().predictions();
    Method.Search shared = fresh(runner);
    Optional<SearchRunner.Run> earlier = runner.run(shared, other);
    double[] before = predictions(earlier);
    String what = runner.role + " keeps state: the relative change of its predictions";
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        PredictionChecks.same(
            runner,
            what + " after another fold",
            predictions(runner.run(shared, problem)),
            expected));
    measurements.add(
        PredictionChecks.same(
            runner, what + " when a later model is fitted", predictions(earlier), before));
    Choice choice = isolated.get().choice();
    boolean ignoresItsFold =
        Arrays.equals(PredictionChecks.predict(choice, relabeled), expected)
            && Probes.difference(predictions(runner.run(fresh(runner), relabeled)), expected)
                > SearchRunner.SAME;
    measurements.add(
        Equalities.never(
            ignoresItsFold,
            "the learner of "
                + runner.role
                + " ignores the fold that it is given, and keeps an earlier one,"));
    measurements.add(
        PredictionChecks.same(
            runner,
            what + " when its learner is called again",
            PredictionChecks.predict(choice, problem),
            expected));
    if (runner.seed % 3 == 0 && measurements.stream().allMatch(Measurement::holds)) {
      measurements.add(
          ConcurrentCalls.of(
              what,
              () -> () -> predictions(runner.run(shared, problem)),
              () -> () -> predictions(runner.run(shared, drawn)),
              1,
              SearchRunner.SAME));
    }
    return measurements;
  }

  /**
   * Returns the search of an instance that was never called, with its static fields reset if it is
   * a user's.
   */
  private static Method.Search fresh(SearchRunner runner) {
    Plugin plugin = runner.role.plugin();
    return StudyPlugins.asMethod(
            FreshInstances.like(plugin, !PluginRole.isBuiltIn(plugin)).orElse(plugin))
        .search(SearchRunner.DEFAULTS);
  }

  private static double[] predictions(Optional<SearchRunner.Run> run) {
    return run.map(SearchRunner.Run::predictions).orElse(new double[0]);
  }

  /** A choice is scored on rows that didn't fit it, and its learner is the one that was scored. */
  public static List<Measurement> heldOut(SearchRunner runner) {
    List<Measurement> measurements = new ArrayList<>();
    for (boolean validated : List.of(false, true)) {
      runner
          .run(ToyProblem.of(runner.kind.withValidation(validated), runner.seed))
          .ifPresent(
              run -> {
                measurements.add(
                    Equalities.never(
                        isInSample(run),
                        runner.role + " reports its error on the rows that fitted it"));
                measurements.addAll(
                    validated ? onValidationRows(runner, run) : onTrainRows(runner, run));
              });
    }
    if (!measurements.isEmpty() && measurements.stream().allMatch(Measurement::holds)) {
      measurements.add(SelectionLeak.measure(runner));
    }
    return measurements;
  }

  /**
   * Tells whether the reported error is the training error. It is false for classes, where two
   * error rates can agree by chance.
   */
  private static boolean isInSample(SearchRunner.Run run) {
    LabeledRows train = run.problem().train();
    if (train.targets().columns() > 1) {
      return false;
    }
    double fitted =
        Vectors.meanAbsoluteError(
            run.model().predict(train.rows()).column(0), train.targets().column(0));
    double rounding = 1e-9 * Vectors.deviation(train.targets().column(0));
    return Math.abs(run.choice().error() - fitted) <= rounding
        && Math.abs(
                run.problem().fold().validate(Map.of(), run.choice().learner()).error() - fitted)
            > rounding;
  }

  private static List<Measurement> onValidationRows(SearchRunner runner, SearchRunner.Run run) {
    ToyProblem problem = run.problem();
    LabeledRows validation = problem.validation();
    List<Measurement> measurements = new ArrayList<>();
    Matrix predictions = run.model().predict(validation.rows());
    if (run.choices().stream().anyMatch(scored -> scored.choice().loss() == run.choice().loss())) {
      measurements.add(
          Equalities.same(
              "the relative difference between the loss that "
                  + runner.role
                  + " reports and that of its learner, on the validation rows,",
              new double[] {1 + run.choice().loss()},
              new double[] {
                1 + problem.fold().judge(Map.of(), predictions, run.choice().learner()).loss()
              },
              1e-5));
    }
    ToyProblem perturbed = problem.withLabeled(problem.train(), perturbed(validation, row -> true));
    runner
        .run(perturbed)
        .filter(other -> other.choice().settings().equals(run.choice().settings()))
        .map(other -> run.choice().learner().apply(perturbed.fold()).predict(validation.rows()))
        .ifPresent(
            moved ->
                measurements.add(
                    leak(runner, "a validation row", predictions, moved, row -> true, problem)));
    return measurements;
  }

  /** A method that predicts the train rows itself must leave out each one's whole group. */
  private static List<Measurement> onTrainRows(SearchRunner runner, SearchRunner.Run run) {
    ToyProblem problem = run.problem();
    LabeledRows train = problem.train();
    int group = train.groups().get(Math.floorMod(runner.seed, train.size()));
    IntPredicate inGroup = row -> train.groups().get(row) == group;
    Function<SearchRunner.Run, Optional<Matrix>> first =
        any -> any.choices().stream().flatMap(scored -> scored.predictions().stream()).findFirst();
    return first.apply(run).stream()
        .flatMap(
            before ->
                runner
                    .run(problem.withLabeled(perturbed(train, inGroup), problem.validation()))
                    .flatMap(first)
                    .stream()
                    .map(
                        after ->
                            leak(runner, "a held-out train row", before, after, inGroup, problem)))
        .toList();
  }

  private static LabeledRows perturbed(LabeledRows rows, IntPredicate selected) {
    return ToyProblem.withTargets(
        rows,
        row ->
            Vectors.plus(
                rows.targets().row(row),
                selected.test(row) ? TARGET_STEP : 0,
                Vectors.basis(rows.targets().columns(), 0)));
  }

  /**
   * Measures how far held-out predictions follow their own targets. The mildest leak, into the mean
   * of n rows, passes on 1/n of a change, so half of that is allowed.
   */
  private static Measurement leak(
      SearchRunner runner,
      String rowName,
      Matrix before,
      Matrix after,
      IntPredicate rows,
      ToyProblem problem) {
    double moved =
        IntStream.range(0, before.rows())
            .filter(rows)
            .mapToDouble(row -> Math.abs(after.get(row, 0) - before.get(row, 0)))
            .average()
            .orElseThrow();
    return new Measurement(
        Text.format(
            "the share of a change in the targets of %s's group that %s passes on to its prediction",
            rowName, runner.role),
        moved / TARGET_STEP,
        0,
        0.5 / problem.train().size());
  }

  /** A bad value for a setting is refused when the search is made, and not when it runs. */
  public static List<Measurement> settings(SearchRunner runner) {
    Method method = runner.method();
    if (runner.run(runner.problem()).isEmpty()) {
      return List.of();
    } else if (method.settings().isEmpty()) {
      return List.of(Equalities.never(false, "a setting is refused late"));
    }
    String setting = method.settings().get(Math.floorMod(runner.seed, method.settings().size()));
    Method.Search search;
    try {
      search = method.search(SearchRunner.DEFAULTS.with(setting, List.of("nonsense")));
    } catch (IllegalArgumentException refused) {
      return List.of(Equalities.never(false, "a setting is refused late"));
    }
    boolean late;
    try {
      late = runner.run(search, runner.problem()).isEmpty();
    } catch (IllegalArgumentException refused) {
      late = true;
    }
    return List.of(
        Equalities.never(
            late,
            runner.role
                + " accepts "
                + setting
                + "=nonsense, and refuses it only when it has a fold,"));
  }
}
