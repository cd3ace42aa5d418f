package org.covscatter.experiments.spi;

import java.util.List;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;

/**
 * A model: a {@link Method} that has been fitted with one choice of settings. A {@link Choice}'s
 * learner returns it. An evaluation needs only {@link #predict}; the other methods serve the
 * paper's experiments and the saving of a trained model.
 */
@FunctionalInterface
public interface FittedMethod {
  /**
   * Returns a row of predictions for each row: one column for a number, or a column of scores for
   * each class. The class with the highest score is the one predicted.
   */
  Matrix predict(Matrix rows);

  /**
   * Returns the features that this model computes from the rows before its readout is applied. If
   * the model is an average of several, there is a matrix for each.
   */
  default List<Matrix> embed(Matrix rows) {
    return List.of();
  }

  /**
   * Returns this model with its covariance estimated again from these rows. The standardiser and
   * the readout stay as they are. The default throws {@link InvalidInputException}.
   */
  default FittedMethod withCovarianceOf(Matrix rows) {
    throw new InvalidInputException("it has no covariance of the columns to estimate again");
  }

  /**
   * Returns what {@link #withCovarianceOf} does, but with any flip of an eigenvector's sign undone.
   * The result is empty if the signs don't matter to this model.
   */
  default Optional<FittedMethod> alignedWithCovarianceOf(Matrix rows) {
    return Optional.empty();
  }

  /**
   * Fits the same settings to the fold again, under the pruning policy with the given spec. The
   * result is empty if this model has no scattering tree.
   */
  default Optional<FittedMethod> pruned(String policy, Fold fold) {
    return Optional.empty();
  }

  /**
   * Returns the members of a {@link Predictor} that predicts the same as this model, or an empty
   * list if this model can't be saved.
   */
  default List<Predictor.Member> members() {
    return List.of();
  }
}
