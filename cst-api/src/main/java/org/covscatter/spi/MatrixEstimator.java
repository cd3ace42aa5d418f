package org.covscatter.spi;

import org.covscatter.Matrix;
import org.covscatter.Spectrum;

/**
 * An estimator that replaces the whole covariance matrix, and so may change the eigenvectors.
 * Install it as a {@link CovarianceEstimator}. It works on chunks and on a cluster, but a fit
 * refuses it if the number of columns N makes an N × N matrix too large.
 */
public interface MatrixEstimator extends CovarianceEstimator {
  /** Returns a symmetric N × N estimate. Its negative eigenvalues will count as 0. */
  Matrix estimate(Samples samples);

  @Override
  default Spectrum estimate(Spectrum sample, Samples samples) {
    return samples.decompose(estimate(samples));
  }
}
