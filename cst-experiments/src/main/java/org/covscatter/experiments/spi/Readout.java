package org.covscatter.experiments.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.InnerFolds;
import org.covscatter.spi.Plugin;

/**
 * A way to predict targets from a transform's features, such as ridge regression. The setting
 * {@code readout} selects it by name. Implement {@link #name} and {@link #fit}, so that the readout
 * is safe to call from several threads.
 */
public interface Readout extends Plugin {
  /**
   * Fits this readout with one of its {@link #candidates}. The rows of {@code train} are a
   * transform's features, not the input columns.
   */
  Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads);

  /** Returns the names of this readout's settings, for which a method's spec may list values. */
  default List<String> settings() {
    return List.of();
  }

  /**
   * Tells whether this readout weights the train rows by {@link LabeledRows#weights} when it fits.
   * If not, a study with class weights says so in a note.
   */
  default boolean usesWeights() {
    return false;
  }

  /**
   * Returns each combination of this readout's settings to try. The default is a single candidate
   * with no settings.
   */
  default List<Map<String, Object>> candidates(SearchSpace space) {
    return List.of(Map.of());
  }

  /**
   * Returns a matrix of held-out predictions for each candidate. Its first rows predict the train
   * rows, each by a fit that left out that row's group. The remaining rows predict the validation
   * rows.
   *
   * <p>The default uses five-fold cross-validation, and so fits each candidate up to six times.
   * Override it if a formula gives the predictions faster.
   */
  default List<Matrix> heldOut(
      List<Map<String, Object>> candidates, LabeledRows train, Matrix validation, int threads) {
    List<Matrix> results = new ArrayList<>();
    for (Map<String, Object> candidate : candidates) {
      Matrix leftOut =
          new InnerFolds(train.targets(), train.groups())
              .crossPredict(
                  0,
                  heldOut ->
                      fit(candidate, train.without(heldOut), threads)
                          .predict(train.rows().selectRows(heldOut)));
      results.add(
          validation.rows() == 0
              ? leftOut
              : Matrix.stack(List.of(leftOut, fit(candidate, train, threads).predict(validation))));
    }
    return results;
  }

  /** A readout that has been fitted. */
  @FunctionalInterface
  interface Fitted {
    /** Returns a row of predictions for each row of features. */
    Matrix predict(Matrix features);

    /**
     * Returns this readout in a form that a model file can hold, or nothing if it has no such form.
     */
    default Optional<FittedReadout> savable() {
      return Optional.empty();
    }

    /** Wraps a readout that can be saved. */
    static Fitted of(FittedReadout readout) {
      return new Fitted() {
        @Override
        public Matrix predict(Matrix features) {
          return readout.predict(features);
        }

        @Override
        public Optional<FittedReadout> savable() {
          return Optional.of(readout);
        }
      };
    }
  }
}
