package org.covscatter.experiments.internal.trees;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.covscatter.experiments.spi.Fold;

/** Which of the tryouts on one table of features are kept, and on which rows they are scored. */
public enum Shortlist {
  /** The best on the judged rows. If those are validation rows, no train row need be left out. */
  BEST,

  /** The same one, but scored on all labeled rows. */
  BEST_ON_ALL_ROWS,

  /** Of those that differ only in their penalty, the best on all labeled rows. */
  BEST_PENALTIES;

  boolean scoresTrainRows(Fold fold) {
    return (this != BEST && !fold.isOrdered()) || fold.validation().size() == 0;
  }

  /** Keeps the first of equals, and one whose loss isn't finite only if there is no other. */
  List<Tryout> of(List<Tryout> tryouts, Fold fold) {
    Map<Object, Tryout> best = new LinkedHashMap<>();
    Comparator<Tryout> order =
        Comparator.comparingDouble(
            this == BEST_PENALTIES ? Tryout::pooledLoss : tryout -> tryout.judgedLoss(fold));
    for (Tryout tryout : tryouts) {
      best.merge(
          this == BEST_PENALTIES ? tryout.candidate().withoutPenalty() : this,
          tryout,
          BinaryOperator.minBy(order));
    }
    return List.copyOf(best.values());
  }
}
