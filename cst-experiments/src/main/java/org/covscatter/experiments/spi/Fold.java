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
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.loss.InnerFolds;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.search.TreeSearch;

/**
 * All that a {@link Method} may see of one split of the data. A fold has no test rows, and no
 * targets for the unlabeled rows. Missing values are filled in from the {@link #fit fit rows}.
 *
 * <p>Use a fold from one thread only. The library implements this interface, and may add methods to
 * it.
 */
public interface Fold {
  /**
   * Returns the fit rows: the unlabeled and the train rows, without targets. A method may learn
   * anything from them, such as a covariance.
   */
  Matrix fit();

  /** Returns the train rows, whose targets a model may be fitted to. */
  LabeledRows train();

  /**
   * Returns the validation rows, which serve only to choose settings. In training and in
   * cross-validation there are none, unless the rows are {@link #isOrdered ordered}.
   */
  LabeledRows validation();

  /**
   * Tells whether the rows are in order, as in time, with the validation rows after the train rows.
   * Only the validation rows may then judge settings, because a train row that is left out is too
   * like its neighbours.
   */
  default boolean isOrdered() {
    return false;
  }

  /** Returns the seed for every random choice that a method makes. */
  long seed();

  /** Returns the most cores that a method may use. */
  int threads();

  /** Adds a note for the user. The same text is shown once, however many splits add it. */
  void note(String text);

  /**
   * Adds a note that has a kind and a severity. One that repeats an earlier split's, apart from its
   * figures, isn't shown again.
   */
  default void addNote(Note note) {
    note(note.toString());
  }

  /**
   * Returns a transform of one layer, which holds the standardiser and the sample covariance of the
   * fit rows.
   */
  FittedCst base(boolean standardize);

  /**
   * Fits a transform to the fit rows. The covariance's eigendecomposition is shared by all methods,
   * and not computed again for each.
   */
  FittedCst transform(Settings settings, Consumer<String> warnings);

  /**
   * Returns this fold with other labeled rows. The fit rows, and so the covariance, stay the same.
   */
  Fold withRows(LabeledRows train, LabeledRows validation);

  /**
   * Returns the rows on which settings are judged. These are the validation rows or, if there are
   * none, the train rows, each to be predicted by a model that was fitted without it.
   */
  default LabeledRows judged() {
    return validation().size() > 0 ? validation() : train();
  }

  /**
   * Scores one combination of settings on the validation rows. If there are none, it uses five-fold
   * cross-validation of the train rows, dealt at random by class, in which each group stays
   * together.
   *
   * @param learner fits a model with these settings to the train rows of the fold that it is given
   */
  default Choice validate(Map<String, ?> settings, Function<Fold, FittedMethod> learner) {
    LabeledRows train = train();
    Matrix predictions =
        validation().size() > 0
            ? learner.apply(this).predict(validation().rows())
            : new InnerFolds(train.targets(), train.groups())
                .crossPredict(
                    seed(),
                    heldOut ->
                        learner
                            .apply(withRows(train.without(heldOut), validation()))
                            .predict(train.rows().selectRows(heldOut)));
    return judge(settings, predictions, learner);
  }

  /**
   * Scores one combination of settings by predictions that the caller has made for the {@link
   * #judged} rows. Use it in place of {@link #validate} if the method has a quicker way to make
   * those predictions.
   */
  default Choice judge(
      Map<String, ?> settings, Matrix predictions, Function<Fold, FittedMethod> learner) {
    LabeledRows heldOut = judged();
    double[] weights = heldOut.weights();
    Losses.requireShape(predictions, heldOut.size(), heldOut.targets().columns());
    return new Choice(
        settings,
        Losses.loss(predictions, heldOut.targets(), weights),
        Losses.error(predictions, heldOut.targets(), weights),
        learner);
  }

  /**
   * Chooses the best of these transforms, each followed by a readout. This is the search that a
   * study runs for a wavelet family, and is as fast: trees that differ only in depth share their
   * layers and their matrix products.
   *
   * @param space the readouts, penalties, scalings and links to try; by default, ridge regression
   *     with the paper's values of the penalty α
   */
  default Choice chooseAmong(List<Settings> transforms, SearchSpace space) {
    return TreeSearch.of(transforms, space).choose(this);
  }

  /**
   * Calls {@code work} for each candidate, in parallel if cores are idle, and returns the results
   * in the candidates' order. Each call gets a fold of its own to use in place of this one, must
   * not return null, and counts as a step of the study's progress.
   */
  default <A, T> List<T> sideBySide(List<A> candidates, BiFunction<Fold, A, T> work) {
    return candidates.stream().map(candidate -> work.apply(this, candidate)).toList();
  }

  /**
   * Runs a candidate, and returns its result. If the candidate refuses this data with an {@link
   * InvalidInputException}, the reason becomes a {@link #note} and the result is empty.
   */
  default <T> Optional<T> attempt(Supplier<T> candidate) {
    try {
      return Optional.of(candidate.get());
    } catch (InvalidInputException e) {
      addNote(Note.of(StudyNote.CANDIDATE_SKIPPED, "skipped a candidate: %s", e.note()));
      return Optional.empty();
    }
  }
}
