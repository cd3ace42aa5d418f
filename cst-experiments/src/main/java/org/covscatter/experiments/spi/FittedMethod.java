package org.covscatter.experiments.spi;

import java.util.List;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;

/**
 * A method, fitted with one choice of settings. Only the experiments and training need more than
 * {@link #predict}.
 */
@FunctionalInterface
public interface FittedMethod {
  /**
   * Returns a row of predictions for each row, in the shape of the targets. The highest score names
   * the class.
   */
  Matrix predict(Matrix rows);

  /**
   * Returns the features that its readout is applied to: a matrix for each model that is averaged.
   */
  default List<Matrix> embed(Matrix rows) {
    return List.of();
  }

  /** Keeps the standardiser and the readout, and estimates the covariance from these rows. */
  default FittedMethod withCovarianceOf(Matrix rows) {
    throw new InvalidInputException("it has no covariance of the columns to estimate again");
  }

  /**
   * Does as {@link #withCovarianceOf}, but undoes flips of the eigenvectors' signs, if those matter
   * to it.
   */
  default Optional<FittedMethod> alignedWithCovarianceOf(Matrix rows) {
    return Optional.empty();
  }

  /** Fits the same settings under another pruning policy, if it has a tree. */
  default Optional<FittedMethod> pruned(String policy, Fold fold) {
    return Optional.empty();
  }

  /**
   * Returns the members of a {@link Predictor} that predicts the same, or none if it can't be
   * saved.
   */
  default List<Predictor.Member> members() {
    return List.of();
  }
}
