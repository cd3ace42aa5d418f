package org.covscatter.experiments.internal.methods;

import java.util.function.Function;
import org.covscatter.Note;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.scheduling.Cache;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;

/**
 * Runs a search whose cost is cubic in the train rows on a random part of them, if they are many.
 *
 * @param mostRows the most train rows that choose the settings
 */
record ThinnedSearch(Function<FoldContext, Choice> search, int mostRows) implements Method.Search {
  private static final int VALIDATION_PER_TRAIN_ROW = 5;

  private record Thinning(int mostRows) implements Cache.Key<FoldContext> {}

  @Override
  public Choice choose(Fold anyFold) {
    FoldContext fold = FoldContext.of(anyFold);
    Choice choice = search.apply(thinned(fold, mostRows, "chose its settings"));
    return fold.withLearner(
        choice,
        refit ->
            choice
                .learner()
                .apply(thinned(FoldContext.of(refit), RidgeFits.MOST_GAUSSIAN_ROWS, "was fitted")),
        fold.heldOut(choice));
  }

  private static FoldContext thinned(FoldContext fold, int most, String verb) {
    FoldContext sample = narrowed(fold, most);
    if (sample.train().size() < fold.train().size()) {
      fold.addNote(sampled(verb, sample.train(), "train"));
    }
    if (sample.validation().size() < fold.validation().size()
        && most < RidgeFits.MOST_GAUSSIAN_ROWS) {
      fold.addNote(sampled(verb, sample.validation(), "validation"));
    }
    return sample;
  }

  private static Note sampled(String verb, LabeledRows rows, String role) {
    return Note.of(
        StudyNote.ROWS_SAMPLED,
        "it %s on a random %,d of the %s rows, to save time",
        verb,
        rows.size(),
        role);
  }

  /** Returns the fold with at most so many train rows, and five times as many validation rows. */
  static FoldContext narrowed(FoldContext fold, int most) {
    int mostValidation = VALIDATION_PER_TRAIN_ROW * most;
    if (fold.train().size() <= most && fold.validation().size() <= mostValidation) {
      return fold;
    }
    return fold.narrowed(
        new Thinning(most),
        whole ->
            whole.withRows(
                sample(whole.train(), most, whole.seed()),
                sample(whole.validation(), mostValidation, whole.seed())));
  }

  private static LabeledRows sample(LabeledRows rows, int most, long seed) {
    return rows.size() <= most
        ? rows
        : rows.select(Labeled.innerFolds(rows).sampler().sample(most, seed));
  }
}
