package org.covscatter.experiments.internal.search;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.covscatter.experiments.spi.Fold;

/**
 * Says which of the candidates on one table of features are kept, and on which rows they are
 * scored. A table is the features of one tree under one scaling.
 */
public enum Shortlist {
  /**
   * The best on the validation rows. The train rows are scored only if there are no validation
   * rows.
   */
  BEST,

  /** The same one, but scored on all labeled rows. */
  BEST_ON_ALL_ROWS,

  /** Of those that differ only in their penalty, the best on all labeled rows. */
  BEST_PENALTIES;

  boolean scoresTrainRows(Fold fold) {
    return (this != BEST && !fold.isOrdered()) || fold.validation().size() == 0;
  }

  /** Keeps the first of equals, and one whose loss isn't finite only if there is no other. */
  List<CandidateScore> of(List<CandidateScore> scores, Fold fold) {
    Map<Object, CandidateScore> best = new LinkedHashMap<>();
    Comparator<CandidateScore> byLoss =
        Comparator.comparingDouble(
            this == BEST_PENALTIES ? CandidateScore::loss : score -> score.validationLoss(fold));
    for (CandidateScore score : scores) {
      best.merge(
          this == BEST_PENALTIES ? score.candidate().withoutPenalty() : this,
          score,
          BinaryOperator.minBy(byLoss));
    }
    return List.copyOf(best.values());
  }
}
