package org.covscatter.theory.internal.studies;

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
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.FreshPlugins;
import org.covscatter.theory.internal.measure.Race;
import org.covscatter.theory.internal.measure.Role;

/** What a method or a readout promises of the way that it uses a fold. */
public final class FoldChecks {
  /** A change of a target that is too small to change which settings are chosen. */
  private static final double NUDGE = 1e-5;

  private FoldChecks() {}

  /** Nothing passes from one fold to another, one after the other or side by side. */
  public static List<Measurement> state(Rehearsal rehearsal) {
    Problem problem = rehearsal.problem();
    Problem drawn = Problem.of(rehearsal.kind, rehearsal.seed + 1);
    Problem relabeled =
        problem.withLabeled(
            Problem.retargeted(
                problem.train(),
                row -> drawn.train().targets().row((row + 1) % drawn.train().size())),
            problem.validation());
    Problem other = rehearsal.seed % 2 == 0 ? drawn : relabeled;
    Optional<Rehearsal.Run> alone = rehearsal.run(fresh(rehearsal), problem);
    if (alone.isEmpty()) {
      return List.of();
    }
    double[] expected = alone.get().predictions();
    Method.Search shared = fresh(rehearsal);
    Optional<Rehearsal.Run> earlier = rehearsal.run(shared, other);
    double[] before = predictions(earlier);
    String what = rehearsal.role + " keeps state: the relative change of its predictions";
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        rehearsal.same(
            what + " after another fold", predictions(rehearsal.run(shared, problem)), expected));
    measurements.add(
        rehearsal.same(what + " when a later model is fitted", predictions(earlier), before));
    Choice choice = alone.get().choice();
    boolean ignores =
        Arrays.equals(PredictionChecks.predict(choice, relabeled), expected)
            && Probes.difference(predictions(rehearsal.run(fresh(rehearsal), relabeled)), expected)
                > Rehearsal.SAME;
    measurements.add(
        Equalities.never(
            ignores,
            "the learner of "
                + rehearsal.role
                + " ignores the fold that it is given, and keeps an earlier one,"));
    measurements.add(
        rehearsal.same(
            what + " when its learner is called again",
            PredictionChecks.predict(choice, problem),
            expected));
    if (rehearsal.seed % 3 == 0 && measurements.stream().allMatch(Measurement::holds)) {
      measurements.add(
          Race.of(
              what,
              () -> () -> predictions(rehearsal.run(shared, problem)),
              () -> () -> predictions(rehearsal.run(shared, drawn)),
              1,
              Rehearsal.SAME));
    }
    return measurements;
  }

  /**
   * Returns the search of an instance that was never called, with its static fields reset if it is
   * a user's.
   */
  private static Method.Search fresh(Rehearsal rehearsal) {
    Plugin plugin = rehearsal.role.plugin();
    return Rehearsal.asMethod(FreshPlugins.like(plugin, !Role.isBuiltIn(plugin)).orElse(plugin))
        .search(Rehearsal.DEFAULTS);
  }

  private static double[] predictions(Optional<Rehearsal.Run> run) {
    return run.map(Rehearsal.Run::predictions).orElse(new double[0]);
  }

  /** The rows that judge a choice didn't fit it, and its learner is the one that was judged. */
  public static List<Measurement> heldOut(Rehearsal rehearsal) {
    List<Measurement> measurements = new ArrayList<>();
    for (boolean validated : List.of(false, true)) {
      rehearsal
          .run(Problem.of(rehearsal.kind.validated(validated), rehearsal.seed))
          .ifPresent(
              run -> {
                measurements.add(
                    Equalities.never(
                        isInSample(run),
                        rehearsal.role + " reports its error on the rows that fitted it"));
                measurements.addAll(
                    validated ? onValidationRows(rehearsal, run) : onTrainRows(rehearsal, run));
              });
    }
    if (!measurements.isEmpty() && measurements.stream().allMatch(Measurement::holds)) {
      measurements.add(SelectionLeak.measure(rehearsal));
    }
    return measurements;
  }

  /** Only for numbers, since scores of classes can agree by chance. */
  private static boolean isInSample(Rehearsal.Run run) {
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

  private static List<Measurement> onValidationRows(Rehearsal rehearsal, Rehearsal.Run run) {
    Problem problem = run.problem();
    LabeledRows validation = problem.validation();
    List<Measurement> measurements = new ArrayList<>();
    Matrix predictions = run.model().predict(validation.rows());
    if (run.choices().stream().anyMatch(judged -> judged.choice().loss() == run.choice().loss())) {
      measurements.add(
          Equalities.same(
              "the relative difference between the loss that "
                  + rehearsal.role
                  + " reports and that of its learner, on the validation rows,",
              new double[] {1 + run.choice().loss()},
              new double[] {
                1 + problem.fold().judge(Map.of(), predictions, run.choice().learner()).loss()
              },
              1e-5));
    }
    Problem nudged = problem.withLabeled(problem.train(), nudged(validation, row -> true));
    rehearsal
        .run(nudged)
        .filter(other -> other.choice().settings().equals(run.choice().settings()))
        .map(other -> run.choice().learner().apply(nudged.fold()).predict(validation.rows()))
        .ifPresent(
            moved ->
                measurements.add(
                    leak(rehearsal, "a validation row", predictions, moved, row -> true, problem)));
    return measurements;
  }

  /** A method that predicts the train rows itself must leave out each one's whole group. */
  private static List<Measurement> onTrainRows(Rehearsal rehearsal, Rehearsal.Run run) {
    Problem problem = run.problem();
    LabeledRows train = problem.train();
    int group = train.groups().get(Math.floorMod(rehearsal.seed, train.size()));
    IntPredicate own = row -> train.groups().get(row) == group;
    Function<Rehearsal.Run, Optional<Matrix>> first =
        any -> any.choices().stream().flatMap(judged -> judged.predictions().stream()).findFirst();
    return first.apply(run).stream()
        .flatMap(
            before ->
                rehearsal
                    .run(problem.withLabeled(nudged(train, own), problem.validation()))
                    .flatMap(first)
                    .stream()
                    .map(
                        after ->
                            leak(rehearsal, "a held-out train row", before, after, own, problem)))
        .toList();
  }

  private static LabeledRows nudged(LabeledRows rows, IntPredicate which) {
    return Problem.retargeted(
        rows,
        row ->
            Vectors.plus(
                rows.targets().row(row),
                which.test(row) ? NUDGE : 0,
                Vectors.basis(rows.targets().columns(), 0)));
  }

  /** A row that is among n which fit a mean moves it by 1/n, so half of that is the least leak. */
  private static Measurement leak(
      Rehearsal rehearsal,
      String which,
      Matrix before,
      Matrix after,
      IntPredicate rows,
      Problem problem) {
    double moved =
        IntStream.range(0, before.rows())
            .filter(rows)
            .mapToDouble(row -> Math.abs(after.get(row, 0) - before.get(row, 0)))
            .average()
            .orElseThrow();
    return new Measurement(
        Text.format(
            "the share of a change in the targets of %s's group that %s passes on to its prediction",
            which, rehearsal.role),
        moved / NUDGE,
        0,
        0.5 / problem.train().size());
  }

  /** A value that a search accepts doesn't break it later. */
  public static List<Measurement> settings(Rehearsal rehearsal) {
    Method method = rehearsal.method();
    if (rehearsal.run(rehearsal.problem()).isEmpty()) {
      return List.of();
    } else if (method.settings().isEmpty()) {
      return List.of(Equalities.never(false, "a setting is refused late"));
    }
    String setting = method.settings().get(Math.floorMod(rehearsal.seed, method.settings().size()));
    Method.Search search;
    try {
      search = method.search(Rehearsal.DEFAULTS.with(setting, List.of("nonsense")));
    } catch (IllegalArgumentException refused) {
      return List.of(Equalities.never(false, "a setting is refused late"));
    }
    boolean late;
    try {
      late = rehearsal.run(search, rehearsal.problem()).isEmpty();
    } catch (IllegalArgumentException refused) {
      late = true;
    }
    return List.of(
        Equalities.never(
            late,
            rehearsal.role
                + " accepts "
                + setting
                + "=nonsense, and refuses it only when it has a fold,"));
  }
}
