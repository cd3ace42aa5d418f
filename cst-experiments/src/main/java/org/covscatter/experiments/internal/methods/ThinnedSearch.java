package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.baselines.internal.GaussianKernel;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.support.Text;

/**
 * Runs a search whose cost is cubic in the train rows on a random part of them, if they are many.
 *
 * @param mostRows the most train rows that choose the settings
 */
record ThinnedSearch(Method.Search search, int mostRows) implements Method.Search {
  @Override
  public Choice choose(Fold fold) {
    Choice choice = search.choose(thinned(fold, mostRows, "chose its settings"));
    return new Choice(
        choice.settings(),
        choice.loss(),
        choice.error(),
        other -> choice.learner().apply(thinned(other, GaussianKernel.MOST_ROWS, "was fitted")));
  }

  private static Fold thinned(Fold fold, int most, String verb) {
    if (fold.train().size() > most) {
      fold.note(Text.format("it %s on a random %,d of the train rows, to save time", verb, most));
    }
    return fold.withRows(
        sample(fold.train(), most, fold.seed()), sample(fold.validation(), 5 * most, fold.seed()));
  }

  private static LabeledRows sample(LabeledRows rows, int most, long seed) {
    List<Integer> order = Split.shuffled(IntStream.range(0, rows.size()).boxed().toList(), seed);
    return rows.size() <= most
        ? rows
        : rows.select(order.stream().limit(most).mapToInt(row -> row).sorted().toArray());
  }
}
