package org.covscatter.experiments.internal.training;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.loss.JudgedLearner;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.TargetNotes;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/**
 * The model that training keeps.
 *
 * @param choice its settings, with the error that it won by
 * @param judged how that error was found
 * @param forward for rows in order, those that fitted and those that judged the settings
 */
public record Winner(
    String method,
    Dataset data,
    Choice choice,
    JudgedLearner judged,
    Optional<Split> forward,
    List<Predictor.Member> members,
    Map<String, String> failures,
    List<String> runNotes) {
  private static final int FEW_GROUPS = 30;

  /** The share of the progress that is kept for comparing several methods again. */
  private static final double COMPARING = 0.1;

  /** Runs each method on the runner's one split, and keeps that with the least held-out loss. */
  public static Winner among(Map<String, Method.Search> methods, SplitRunner runner) {
    double first = methods.size() == 1 ? 1 : 1 - COMPARING;
    Map<String, String> mismatches = new ConcurrentHashMap<>();
    RunResults<Winner> run =
        runner
            .during(0, first)
            .run(
                methods,
                fitted -> {
                  Winner entry = of(fitted, fitted.model().members());
                  SavedCheck.mismatch(
                          fitted.model(), entry.predictor(""), fitted.split().fold().train())
                      .ifPresent(finding -> mismatches.put(fitted.method(), finding));
                  return entry;
                });
    for (String method : methods.keySet()) {
      if (mismatches.containsKey(method)) {
        throw InvalidInputException.of(
            "%s would save another model than it scored: %s. Its members(), or its readout's savable(), must predict as it does",
            method, mismatches.get(method));
      }
    }
    List<String> notes = new ArrayList<>(run.notes());
    Map<String, Winner> entries = new LinkedHashMap<>();
    run.results().forEach((name, results) -> entries.put(name, results.get(0)));
    List<Winner> ranked = List.copyOf(entries.values());
    if (ranked.stream().map(entry -> entry.judged.rows().size()).distinct().count() > 1) {
      notes.add(
          "the methods chose their settings on different rows, so they were compared again on all rows");
      ranked = judgedAlike(entries, runner.during(first, 1), notes);
    } else if (first < 1) {
      runner.progress().accept(1);
    }
    Winner best = Least.of(ranked, entry -> entry.choice.loss());
    if (methods.size() > 1) {
      notes.add("the method " + best.method + " is kept, as it did best on the held-out rows");
    }
    return new Winner(
        best.method,
        best.data,
        best.choice,
        best.judged,
        best.forward,
        best.members,
        run.failures(),
        notes);
  }

  private static Winner of(FittedChoice fitted, List<Predictor.Member> members) {
    return new Winner(
        fitted.method(),
        fitted.split().data(),
        fitted.choice(),
        JudgedLearner.of(fitted.choice(), fitted.split().choosing()),
        fitted.split().split().forward(),
        members,
        Map.of(),
        List.of());
  }

  /** Cross-validates each method's chosen settings on the same folds of all rows. */
  private static List<Winner> judgedAlike(
      Map<String, Winner> entries, SplitRunner runner, List<String> notes) {
    Map<String, Method.Search> again = new LinkedHashMap<>();
    entries.forEach(
        (name, entry) ->
            again.put(
                name,
                fold -> {
                  Choice choice = fold.validate(entry.choice.settings(), entry.judged);
                  // Its members are fitted already, so the runner's last fit may be an empty one.
                  return JudgedLearner.of(choice, fold)
                      .replacingLearnerOf(choice, unused -> rows -> rows);
                }));
    RunResults<Winner> run =
        runner.run(
            again, fitted -> of(fitted, requireNonNull(entries.get(fitted.method())).members));
    notes.addAll(run.notes());
    return run.results().values().stream().map(results -> results.get(0)).toList();
  }

  public Predictor predictor(String target) {
    return data.hasClasses()
        ? Predictor.classifier(target, data.classes(), members)
        : Predictor.of(target, members);
  }

  /** Returns what the user should know of the run and of the model. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(runNotes);
    if (members.stream().anyMatch(member -> member.readout().landmarks().isPresent())) {
      notes.add(
          "a kernel readout holds the features of its training rows, from which those rows can be recovered; if they are patient data, so is the model file");
    }
    if (!judged.neverPredicted().isEmpty()) {
      notes.add(TargetNotes.neverPredicted(data, judged.neverPredicted(), "for a held-out row"));
    }
    int groups = Set.copyOf(judged.rows().groups()).size();
    if (groups < FEW_GROUPS) {
      notes.add(
          Text.format(
              "only %d %s chose among many candidates, so the error may be far too low; evaluate with folds() for a fair one",
              groups, data.grouping().isUsed() ? "groups" : "rows"));
    }
    return notes;
  }

  /** Names the way that rows were held out, as in "leave-one-out cross-validation". */
  public String validation() {
    if (forward.isPresent()) {
      return "forward validation";
    }
    return switch (judged.scheme()) {
      case EACH ->
          data.grouping().isUsed()
              ? "leave-one-group-out cross-validation"
              : "leave-one-out cross-validation";
      case PARTS -> LeftOut.parts(judged.rows(), 0).size() + "-fold cross-validation";
      case UNKNOWN -> "the plugin's own cross-validation";
    };
  }

  /**
   * Returns the error, on the judged rows, of the other groups' or the earlier rows' mean, or of
   * always naming the commonest class.
   */
  public double errorOfMean() {
    Matrix targets = judged.rows().targets();
    if (data.hasClasses()) {
      double[] shares = Matrices.columnMeans(targets);
      return 1
          - (data.isBalanced()
              ? 1.0 / Arrays.stream(shares).filter(share -> share > 0).count()
              : Arrays.stream(shares).max().orElseThrow());
    } else if (forward.isPresent()) {
      double earlier = Vectors.mean(data.targets(forward.get().train()));
      return Vectors.sumOfSizes(Vectors.minus(targets.column(0), earlier), 0, targets.rows())
          / targets.rows();
    }
    double[] all = targets.column(0);
    double mean = Vectors.mean(all);
    double sum = 0;
    for (int[] group : LeftOut.byGroup(judged.rows())) {
      double[] own = Vectors.select(all, group);
      double others = mean + (mean - Vectors.mean(own)) * own.length / (all.length - own.length);
      sum += Vectors.sumOfSizes(Vectors.minus(own, others), 0, own.length);
    }
    return sum / all.length;
  }
}
