package org.covscatter.theory.internal.studies;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;

/**
 * A fold that records each candidate that it scores, but answers with the scores of an earlier
 * search. A search may use scores to decide what it tries next. With the same scores, it tries the
 * same candidates again, unless it has looked at the targets itself.
 *
 * @param earlier the candidates of the earlier search; past their end, the true scores are given
 * @param scored receives the candidates, also those that a fold from {@link #withRows} scores
 */
public record ReplayFold(Fold fold, List<Candidate> earlier, List<Candidate> scored)
    implements ForwardingFold {
  /** A choice, the fold that scored it, and the predictions if the method made those itself. */
  public record Candidate(Fold fold, Choice choice, Optional<Matrix> predictions) {
    /**
     * Tells whether the method may have tuned it on the rows that score it, as by stopping early.
     */
    public boolean mayBeTuned() {
      return predictions.isPresent() && fold.validation().size() > 0;
    }
  }

  @Override
  public Choice validate(Map<String, ?> settings, Function<Fold, FittedMethod> learner) {
    return replay(fold.validate(settings, learner), Optional.empty());
  }

  @Override
  public Choice judge(
      Map<String, ?> settings, Matrix predictions, Function<Fold, FittedMethod> learner) {
    return replay(fold.judge(settings, predictions, learner), Optional.of(predictions));
  }

  @Override
  public Fold withRows(LabeledRows train, LabeledRows validation) {
    return new ReplayFold(fold.withRows(train, validation), earlier, scored);
  }

  private Choice replay(Choice choice, Optional<Matrix> predictions) {
    Choice scores = scored.size() < earlier.size() ? earlier.get(scored.size()).choice() : choice;
    scored.add(new Candidate(fold, choice, predictions));
    return new Choice(choice.settings(), scores.loss(), scores.error(), choice.learner());
  }
}
