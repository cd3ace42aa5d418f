package org.covscatter.baselines;

import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.internal.math.Matrices;

/** The checks on what callers give to a baseline. */
final class Inputs {
  private Inputs() {}

  static void requireUsable(Matrix rows) {
    if (rows.rows() == 0 || rows.columns() == 0) {
      throw InvalidInputException.of(
          "can't fit %d rows of %d columns", rows.rows(), rows.columns());
    } else if (!Matrices.isFinite(rows)) {
      throw new InvalidInputException("can't fit rows or targets with a missing or infinite value");
    }
  }

  static void requireUsable(Matrix features, Matrix targets) {
    if (features.rows() != targets.rows()) {
      throw InvalidInputException.of(
          "got %,d targets for %,d rows", targets.rows(), features.rows());
    }
    requireUsable(features);
    requireUsable(targets);
  }

  static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw InvalidInputException.of("%s must be above 0, but is %s", name, value);
    }
    return value;
  }

  static RowWeights weights(double[] weights, Matrix features) {
    if (weights.length != features.rows()) {
      throw InvalidInputException.of(
          "got %,d weights for %,d rows", weights.length, features.rows());
    }
    return RowWeights.of(weights);
  }
}
