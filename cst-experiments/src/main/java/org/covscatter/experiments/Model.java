package org.covscatter.experiments;

import java.util.List;
import org.covscatter.Matrix;

/** A method, fitted with one choice of settings. */
interface Model {
  double[] predict(Matrix rows);

  /** Returns what the readout weighs: a matrix for each model that is averaged. */
  List<Matrix> embed(Matrix rows);

  /** Keeps the standardiser and the readout, and estimates the covariance from these rows. */
  Model withCovarianceOf(Matrix rows);

  /** Fits the same settings to a fold with the same fit rows, but other train rows. */
  Model refit(Fold fold);
}
