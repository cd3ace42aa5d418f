package org.covscatter.experiments.internal.methods;

import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.internal.loss.JudgedLearner;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.words.Text;

/**
 * Runs a search whose cost is cubic in the train rows on a random part of them, if they are many.
 *
 * @param mostRows the most train rows that choose the settings
 */
record ThinnedSearch(Method.Search search, int mostRows) implements Method.Search {
  private record Thinning(int mostRows) {}

  @Override
  public Choice choose(Fold fold) {
    Choice choice = search.choose(thinned(fold, mostRows, "chose its settings"));
    return JudgedLearner.of(choice, fold)
        .replacingLearnerOf(
            choice,
            other ->
                choice.learner().apply(thinned(other, RidgeFits.MOST_GAUSSIAN_ROWS, "was fitted")));
  }

  private static Fold thinned(Fold fold, int most, String verb) {
    Fold fewer = narrowed(fold, most);
    if (fewer.train().size() < fold.train().size()) {
      fold.note(
          Text.format(
              "it %s on a random %,d of the train rows, to save time", verb, fewer.train().size()));
    }
    if (fewer.validation().size() < fold.validation().size()
        && most < RidgeFits.MOST_GAUSSIAN_ROWS) {
      fold.note(
          Text.format(
              "it %s on a random %,d of the validation rows, to save time",
              verb, fewer.validation().size()));
    }
    return fewer;
  }

  /** Returns the fold with at most so many train rows, and five times as many validation rows. */
  static Fold narrowed(Fold fold, int most) {
    if (fold.train().size() <= most && fold.validation().size() <= 5 * most) {
      return fold;
    }
    return SplitFold.narrowed(
        fold,
        new Thinning(most),
        whole ->
            whole.withRows(
                sample(whole.train(), most, whole.seed()),
                sample(whole.validation(), 5 * most, whole.seed())));
  }

  private static LabeledRows sample(LabeledRows rows, int most, long seed) {
    return rows.size() <= most ? rows : rows.select(LeftOut.sampler(rows).sample(most, seed));
  }
}
