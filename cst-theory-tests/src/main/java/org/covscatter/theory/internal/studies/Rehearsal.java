package org.covscatter.theory.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.internal.methods.TypedMethod;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Role;

/** A method or a readout, and the kind of problem that one case gives it. */
public final class Rehearsal {
  static final SearchSpace DEFAULTS = new SearchSpace(Map.of(), true);

  /** Native products may round differently from call to call, and a readout may magnify that. */
  static final double SAME = 1e-7;

  final Role role;
  final Problem.Kind kind;
  final long seed;

  /** One search on one problem, with the chosen settings fitted. */
  record Run(Problem problem, Choice choice, FittedMethod model, List<WatchedFold.Judged> choices) {
    double[] predictions() {
      return Equalities.cells(model.predict(problem.test().rows()).toArray());
    }
  }

  private Rehearsal(Plugin plugin, int columns, long seed) {
    role = Role.inStudy(plugin).orElseThrow();
    kind = Problem.Kind.any(columns, new Random(new SplittableRandom(seed).nextLong()));
    this.seed = seed;
  }

  public static Rehearsal of(Trial trial) {
    // Some methods need a dozen columns, as for their components.
    int least = trial.random().nextBoolean() ? 2 : 12;
    return new Rehearsal(
        trial.subject(), least + Math.min(trial.sample().columns(), 20), trial.sample().seed());
  }

  /** Returns the method that a user typed, with any values that it is to search. */
  public static Plugin method(String typed) {
    return TypedMethod.of(typed);
  }

  /** Returns the installed plugin that has this {@link Role#label}. */
  public static Plugin labelled(String label) {
    String spec = label.replaceFirst("^(method|readout|planted task) ", "");
    return label.startsWith("method ")
        ? method(spec)
        : label.startsWith("readout ")
            ? Plugins.resolve(Readout.class, spec)
            : Plugins.resolve(PlantedTask.class, spec);
  }

  /** Tells whether it is a method or a readout. */
  public static boolean learns(Plugin plugin) {
    return plugin instanceof Method || plugin instanceof Readout;
  }

  /** Tells whether it stands for a method with searched values. */
  public static boolean isTyped(Plugin plugin) {
    return plugin instanceof TypedMethod;
  }

  /** A readout shows only when it is fitted whether it can be saved. */
  public static boolean maySave(Plugin plugin) {
    return !(plugin instanceof Method method) || method.isSavable();
  }

  public static boolean usesWeights(Plugin plugin) {
    return asMethod(plugin).usesWeights();
  }

  /**
   * Returns what a method or a readout predicts, or a task draws, for the question that a seed
   * stands for.
   */
  public static double[] answer(Plugin plugin, long seed) {
    if (plugin instanceof PlantedTask task) {
      return TaskChecks.numbers(task, 20, seed);
    }
    Rehearsal rehearsal = new Rehearsal(plugin, 4, seed);
    return rehearsal.run(rehearsal.problem()).map(Run::predictions).orElse(new double[0]);
  }

  static Method asMethod(Plugin plugin) {
    return plugin instanceof Method method ? method : new ReadoutMethod((Readout) plugin);
  }

  Method method() {
    return asMethod(role.plugin());
  }

  Problem problem() {
    return Problem.of(kind, seed);
  }

  Optional<Run> run(Problem problem) {
    return run(method().search(DEFAULTS), problem);
  }

  /** Returns nothing if the search refuses the problem. */
  Optional<Run> run(Method.Search search, Problem problem) {
    Fold fold = problem.fold();
    WatchedFold watched = new WatchedFold(fold, role, new ArrayList<>());
    Choice choice;
    try {
      choice = search.choose(watched);
    } catch (InvalidInputException refused) {
      if (!watched.choices().isEmpty()
          && watched.choices().stream().noneMatch(each -> Double.isFinite(each.choice().loss()))) {
        throw new AssertionError(
            role + " predicts NaN or infinity with every setting, for " + kind, refused);
      }
      return Optional.empty();
    }
    return Optional.of(new Run(problem, choice, choice.learner().apply(fold), watched.choices()));
  }

  Measurement same(String what, double[] actual, double[] expected) {
    return Equalities.same(what + " (for " + kind + ")", actual, expected, SAME);
  }
}
