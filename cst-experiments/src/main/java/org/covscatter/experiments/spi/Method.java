package org.covscatter.experiments.spi;

import java.util.List;
import org.covscatter.spi.Plugin;

/**
 * A way to predict a target from rows, which a study compares with others. The option {@code
 * --methods} selects it by name. Implement {@link #name} and {@link #search}, so that the method is
 * safe to call from several threads.
 *
 * <p>The same code serves numbers and classes: the targets are a matrix, with one column for a
 * number, or a column of 0 and 1 for each class.
 */
public interface Method extends Plugin {
  /**
   * Returns the search over the values that {@code space} lists for this method's settings. It
   * refuses bad values here, before anything is computed.
   */
  Search search(SearchSpace space);

  /**
   * Returns the names of the settings for which this method's spec may list values, as {@code
   * knn:k=3|5} does for {@code k}.
   */
  default List<String> settings() {
    return List.of();
  }

  /** Tells whether an evaluation that names no methods runs this one. */
  default boolean runsByDefault() {
    return true;
  }

  /**
   * Tells whether this method's models have {@link FittedMethod#members}, and so can be trained and
   * saved.
   */
  default boolean isSavable() {
    return false;
  }

  /**
   * Tells whether this method weights the train rows by {@link LabeledRows#weights} when it fits.
   * If not, a study with class weights says so in a note.
   */
  default boolean usesWeights() {
    return false;
  }

  /** A method together with the values to try for its settings, from {@link Method#search}. */
  @FunctionalInterface
  interface Search {
    /**
     * Tries the settings on one fold, and returns the combination that it chooses.
     *
     * @throws org.covscatter.InvalidInputException if the method can't run on this data. The study
     *     then has a note in place of a result
     */
    Choice choose(Fold fold);
  }
}
