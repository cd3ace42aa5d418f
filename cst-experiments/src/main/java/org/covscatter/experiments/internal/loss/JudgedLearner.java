package org.covscatter.experiments.internal.loss;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;

/**
 * A choice's learner, with how that choice was judged. It rides in the learner's place, so it
 * survives a method that builds a new {@link Choice} around it.
 *
 * @param rows the rows whose errors judged it
 * @param neverPredicted the places of the classes that some of those rows have, and none was given
 */
public record JudgedLearner(
    Function<Fold, FittedMethod> learner,
    LabeledRows rows,
    Scheme scheme,
    List<Integer> neverPredicted)
    implements Function<Fold, FittedMethod> {
  public JudgedLearner(Function<Fold, FittedMethod> learner, LabeledRows rows, Scheme scheme) {
    this(learner, rows, scheme, List.of());
  }

  /** How train rows were kept from the model that predicted them. */
  public enum Scheme {
    /** Each group, or each row, by itself. */
    EACH,
    /** In the {@link LeftOut#parts}. */
    PARTS,
    /** In a plugin's own way. */
    UNKNOWN
  }

  /** Judges a learner by its predictions of the rows. */
  public Choice judge(Map<String, ?> settings, Matrix predictions) {
    Matrix targets = rows.targets();
    Losses.requireShape(predictions, targets.rows(), targets.columns());
    return new Choice(
        settings,
        Losses.loss(predictions, rows),
        Losses.error(predictions, rows),
        new JudgedLearner(
            learner,
            rows,
            scheme,
            targets.columns() == 1
                ? List.of()
                : new ClassScores(predictions, targets).neverPredicted()));
  }

  /**
   * Returns how a choice was judged. If its method has hidden that, the fold's own rows are
   * assumed.
   */
  public static JudgedLearner of(Choice choice, Fold fold) {
    return choice.learner() instanceof JudgedLearner judged
        ? judged
        : new JudgedLearner(choice.learner(), fold.judged(), Scheme.UNKNOWN);
  }

  /** Returns the choice with another learner, and this judgement. */
  public Choice replacingLearnerOf(Choice choice, Function<Fold, FittedMethod> other) {
    return new Choice(
        choice.settings(),
        choice.loss(),
        choice.error(),
        new JudgedLearner(other, rows, scheme, neverPredicted));
  }

  @Override
  public FittedMethod apply(Fold fold) {
    return learner.apply(fold);
  }
}
