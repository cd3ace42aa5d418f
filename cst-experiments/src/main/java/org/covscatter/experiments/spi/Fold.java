package org.covscatter.experiments.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.loss.JudgedLearner;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.experiments.internal.trees.TreeSearch;

/**
 * All that a method may see of a split: it has no test row, and no unlabeled row's target. Gaps are
 * filled from the fit rows. It belongs to one thread. The library implements it, and may add
 * methods.
 */
public interface Fold {
  /** Returns the unlabeled and train rows, from which anything may be learned. */
  Matrix fit();

  /** Returns the rows whose targets may fit a model. */
  LabeledRows train();

  /**
   * Returns the rows that only choose settings. In training and in cross-validation there are none.
   */
  LabeledRows validation();

  /**
   * Tells whether the rows are in order, as in time, with the validation rows after the train rows.
   * Only those may then judge settings: a train row that is left out is too like its neighbours.
   */
  default boolean isOrdered() {
    return false;
  }

  /** Returns the seed for all that is random. */
  long seed();

  /** Returns the most cores that a method may use. */
  int threads();

  /** Tells the user something, once however many splits say it. */
  void note(String text);

  /**
   * Returns the standardiser and the sample covariance of the fit rows, as a transform of one
   * layer.
   */
  FittedCst base(boolean standardize);

  /** Fits a transform to the fit rows, on a decomposition that all methods share. */
  FittedCst transform(Settings settings, Consumer<String> warnings);

  /**
   * Returns this fold with other labeled rows. The fit rows, and so the covariance, stay the same.
   */
  Fold withRows(LabeledRows train, LabeledRows validation);

  /**
   * Returns the rows that judge settings: the validation rows, or else the train rows, left out in
   * turn.
   */
  default LabeledRows judged() {
    return validation().size() > 0 ? validation() : train();
  }

  /**
   * Judges a learner on the validation rows, or else by five-fold cross-validation of whole groups.
   */
  default Choice validate(Map<String, ?> settings, Function<Fold, FittedMethod> learner) {
    Matrix predictions =
        validation().size() > 0
            ? learner.apply(this).predict(validation().rows())
            : LeftOut.crossPredict(
                train(), part -> learner.apply(withRows(part, validation()))::predict);
    return new JudgedLearner(learner, judged(), JudgedLearner.Scheme.PARTS)
        .judge(settings, predictions);
  }

  /**
   * Judges a learner by predictions of the {@link #judged} rows that it has a quicker way to make.
   */
  default Choice judge(
      Map<String, ?> settings, Matrix predictions, Function<Fold, FittedMethod> learner) {
    return new JudgedLearner(learner, judged(), JudgedLearner.Scheme.UNKNOWN)
        .judge(settings, predictions);
  }

  /**
   * Chooses among transforms as the search of a wavelet family does, and as fast: trees that differ
   * only in depth share their layers and their products.
   *
   * @param space the readouts, penalties, scalings and links to try; by default, ridge regression
   *     with the paper's α
   */
  default Choice chooseAmong(List<Settings> transforms, SearchSpace space) {
    return TreeSearch.of(transforms, space).choose(this);
  }

  /**
   * Does the work for each candidate, on idle cores if there are any, and returns the results in
   * order. Each call gets a fold of its own to use in place of this one, must not return null, and
   * counts as a step of the study's progress.
   */
  default <A, T> List<T> sideBySide(List<A> candidates, BiFunction<Fold, A, T> work) {
    return candidates.stream().map(candidate -> work.apply(this, candidate)).toList();
  }

  /** Runs a candidate. If it refuses this data, notes the reason and returns nothing. */
  default <T> Optional<T> attempt(Supplier<T> candidate) {
    try {
      return Optional.of(candidate.get());
    } catch (InvalidInputException e) {
      note("skipped a candidate: " + e.getMessage());
      return Optional.empty();
    }
  }
}
