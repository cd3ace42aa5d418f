package org.covscatter.experiments.internal.search;

import java.util.function.Function;
import org.covscatter.Note;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.scheduling.Cache;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;

/**
 * Runs a search whose cost is cubic in the train rows on a random sample of them, if they are many.
 *
 * @param mostRows the most train rows that choose the settings
 */
public record SubsampledSearch(Function<FoldContext, Choice> search, int mostRows)
    implements Method.Search {
  private static final int VALIDATION_PER_TRAIN_ROW = 5;

  private record SampleKey(int mostRows) implements Cache.Key<FoldContext> {}

  @Override
  public Choice choose(Fold anyFold) {
    FoldContext fold = FoldContext.of(anyFold);
    FoldContext sample = subsample(fold, mostRows);
    noteIfFewer(sample.train(), fold.train(), "chose its settings", "train", fold);
    noteIfFewer(sample.validation(), fold.validation(), "chose its settings", "validation", fold);
    Choice choice = search.apply(sample);
    return fold.withLearner(
        choice, refit -> fit(choice, FoldContext.of(refit)), fold.heldOut(choice));
  }

  /** The choice is fitted only once, and so can afford more rows than the search. */
  private static FittedMethod fit(Choice choice, FoldContext fold) {
    FoldContext sample = subsample(fold, RidgeFits.MOST_GAUSSIAN_ROWS);
    noteIfFewer(sample.train(), fold.train(), "was fitted", "train", fold);
    return choice.learner().apply(sample);
  }

  private static void noteIfFewer(
      LabeledRows sample, LabeledRows all, String verb, String role, Fold fold) {
    if (sample.size() < all.size()) {
      fold.addNote(
          Note.of(
              StudyNote.ROWS_SAMPLED,
              "it %s on a random %,d of the %s rows, to save time",
              verb,
              sample.size(),
              role));
    }
  }

  /** Returns the fold with at most so many train rows, and five times as many validation rows. */
  public static FoldContext subsample(FoldContext fold, int most) {
    int mostValidation = VALIDATION_PER_TRAIN_ROW * most;
    if (fold.train().size() <= most && fold.validation().size() <= mostValidation) {
      return fold;
    }
    return fold.subset(
        new SampleKey(most),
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
