package org.covscatter.experiments.spi;

import java.util.List;
import org.covscatter.spi.Plugin;

/**
 * A way to predict a target, which {@code --methods} selects by name. The same code serves numbers
 * and classes: targets are a matrix, with one column for a number, or a column of 0 and 1 for each
 * class. Implementations must be safe to call from several threads.
 */
public interface Method extends Plugin {
  /** Reads the values to search, and refuses bad ones before anything is computed. */
  Search search(SearchSpace space);

  /** Returns the settings that its spec may list values for, as in {@code knn:k=3|5}. */
  default List<String> settings() {
    return List.of();
  }

  /** Tells whether an evaluation that names no methods runs this one. */
  default boolean runsByDefault() {
    return true;
  }

  /**
   * Tells whether its models have {@link FittedMethod#members}, and so can be trained and saved.
   */
  default boolean isSavable() {
    return false;
  }

  /**
   * Tells whether it fits by the train rows' {@link LabeledRows#weights}. If not, a weighted study
   * has a note.
   */
  default boolean usesWeights() {
    return false;
  }

  /** A method with the values that it searches. */
  @FunctionalInterface
  interface Search {
    /**
     * Chooses among its settings.
     *
     * @throws org.covscatter.InvalidInputException if it can't run on this data, which gives a note
     *     and no result
     */
    Choice choose(Fold fold);
  }
}
