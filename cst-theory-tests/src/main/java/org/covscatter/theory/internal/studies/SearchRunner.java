package org.covscatter.theory.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.plugins.PluginRole;

/** Runs the search of a case's method or readout on made-up problems, and fits what it chooses. */
public final class SearchRunner {
  public static final SearchSpace DEFAULTS = new SearchSpace(Map.of(), true);

  /**
   * The relative difference at which predictions still count as equal. Native products may round
   * differently from call to call, and a readout may magnify that.
   */
  public static final double SAME = 1e-7;

  public final PluginRole role;
  public final ToyProblem.Kind kind;
  public final long seed;

  /** One search on one problem, with the chosen settings fitted. */
  public record Run(
      ToyProblem problem,
      Choice choice,
      FittedMethod model,
      List<RecordingFold.ScoredChoice> choices) {
    public double[] predictions() {
      return FlatArrays.flatten(model.predict(problem.test().rows()).toArray());
    }
  }

  public SearchRunner(StudyCase studyCase) {
    role = studyCase.role();
    seed = studyCase.seed();
    kind =
        ToyProblem.Kind.random(
            studyCase.columns(), new Random(new SplittableRandom(seed).nextLong()));
  }

  public Method method() {
    return StudyPlugins.asMethod(role.plugin());
  }

  public ToyProblem problem() {
    return ToyProblem.of(kind, seed);
  }

  public Optional<Run> run(ToyProblem problem) {
    return run(method().search(DEFAULTS), problem);
  }

  /** Returns nothing if the search refuses the problem. */
  public Optional<Run> run(Method.Search search, ToyProblem problem) {
    Fold fold = problem.fold();
    RecordingFold recording = new RecordingFold(fold, role, new ArrayList<>());
    Choice choice;
    try {
      choice = search.choose(recording);
    } catch (InvalidInputException refused) {
      if (!recording.choices().isEmpty()
          && recording.choices().stream()
              .noneMatch(each -> Double.isFinite(each.choice().loss()))) {
        throw new AssertionError(
            role + " predicts NaN or infinity with every setting, for " + kind, refused);
      }
      return Optional.empty();
    }
    return Optional.of(new Run(problem, choice, choice.learner().apply(fold), recording.choices()));
  }
}
