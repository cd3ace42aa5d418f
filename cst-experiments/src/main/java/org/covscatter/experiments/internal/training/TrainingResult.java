package org.covscatter.experiments.internal.training;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.folds.StudyPlan;
import org.covscatter.experiments.internal.loss.ArgMin;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.words.ErrorKind;

/**
 * What training gave: the best of its methods.
 *
 * @param failures the reason for each method that threw or ran out of memory
 */
public record TrainingResult(TrainedModel model, Map<String, Note> failures, List<Note> notes) {
  /** The share of the progress that is kept for comparing several methods again. */
  private static final double COMPARING = 0.1;

  /** A trained method, with the learner that fits its settings to other rows. */
  private record Entry(
      TrainedModel model, Function<Fold, FittedMethod> learner, Optional<String> mismatch) {
    static Entry of(FittedChoice fitted) {
      TrainedModel model =
          TrainedModel.of(
              fitted.method(), fitted.split(), fitted.choice(), fitted.model().members());
      return new Entry(
          model,
          fitted.choice().learner(),
          SavedCheck.mismatch(fitted.model(), model.predictor(""), fitted.split().fold().train()));
    }
  }

  /**
   * Runs each of the plan's methods on its one split, and keeps that with the least held-out loss.
   */
  public static TrainingResult of(StudyPlan plan, DoubleConsumer progress) {
    SplitRunner runner = plan.runner(progress);
    Map<String, Method.Search> methods = Methods.create(plan.methods(), plan.grid());
    double trained = methods.size() == 1 ? 1 : 1 - COMPARING;
    RunResults<Entry> run = runner.during(0, trained).run(methods, Entry::of);
    Map<String, Entry> entries = new LinkedHashMap<>();
    run.results().forEach((name, results) -> entries.put(name, results.get(0)));
    entries.forEach(
        (name, entry) ->
            entry
                .mismatch()
                .ifPresent(
                    finding -> {
                      throw InvalidInputException.of(
                          ErrorKind.FALSE_DECLARATION,
                          "%s would save another model than it scored: %s. Its members(), or its readout's savable(), must predict as it does",
                          name,
                          finding);
                    }));

    List<Note> notes = new ArrayList<>(run.notes());
    List<TrainedModel> models = entries.values().stream().map(Entry::model).toList();
    if (models.stream().map(model -> model.heldOut().rows().size()).distinct().count() > 1) {
      notes.add(
          Note.of(
              StudyNote.METHOD_KEPT,
              "the methods chose their settings on different rows, so they were compared again on all rows"));
      RunResults<TrainedModel> again = crossValidate(entries, runner.during(trained, 1));
      notes.addAll(again.notes());
      models = again.results().values().stream().map(results -> results.get(0)).toList();
    } else if (trained < 1) {
      progress.accept(1);
    }

    TrainedModel best = ArgMin.of(models, TrainedModel::loss);
    if (methods.size() > 1) {
      notes.add(
          Note.of(
              StudyNote.METHOD_KEPT,
              "the method %s is kept, as it did best on the held-out rows",
              best.method()));
    }
    notes.addAll(best.notes());
    return new TrainingResult(best, run.failures(), notes);
  }

  /** Scores each method's chosen settings on the same folds of all rows. */
  private static RunResults<TrainedModel> crossValidate(
      Map<String, Entry> entries, SplitRunner runner) {
    return runner.runEach(
        List.copyOf(entries.keySet()),
        (name, split) -> {
          Entry entry = Objects.requireNonNull(entries.get(name));
          return TrainedModel.of(
              name,
              split,
              split.choosing().validate(entry.model().settings(), entry.learner()),
              entry.model().members());
        });
  }
}
