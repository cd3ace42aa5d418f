package org.covscatter.experiments.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.spi.Plugin;

/**
 * A way to predict targets from a transform's features, which the setting {@code readout} selects
 * by name. Implementations must be safe to call from several threads.
 */
public interface Readout extends Plugin {
  /** Fits one of its {@link #candidates}. The train rows are features here. */
  Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads);

  /** Returns the settings that a method's spec may list values for. */
  default List<String> settings() {
    return List.of();
  }

  /**
   * Tells whether it fits by the train rows' {@link LabeledRows#weights}. If not, a weighted study
   * has a note.
   */
  default boolean usesWeights() {
    return false;
  }

  /** Returns each combination of its settings to try. The default is one, with no settings. */
  default List<Map<String, Object>> candidates(SearchSpace space) {
    return List.of(Map.of());
  }

  /**
   * Predicts, for each candidate, the train rows from other groups than their own, and then the
   * validation rows. The default fits each candidate up to six times; override it if there is a
   * formula.
   */
  default List<Matrix> heldOut(
      List<Map<String, Object>> candidates, LabeledRows train, Matrix validation, int threads) {
    List<Matrix> results = new ArrayList<>();
    for (Map<String, Object> candidate : candidates) {
      Matrix leftOut = LeftOut.crossPredict(train, part -> fit(candidate, part, threads)::predict);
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

    /** Returns it in a form that a model file can hold, if it has one. */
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
