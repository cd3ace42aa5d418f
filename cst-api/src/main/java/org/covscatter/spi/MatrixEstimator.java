package org.covscatter.spi;

import org.covscatter.Matrix;
import org.covscatter.Spectrum;

/**
 * An estimator that replaces the whole matrix, and so may change the eigenvectors. It is installed
 * as a {@link CovarianceEstimator}, works on chunks and on a cluster, and is refused where N × N is
 * too large.
 */
public interface MatrixEstimator extends CovarianceEstimator {
  /** Returns a symmetric N × N estimate. Its negative eigenvalues will count as 0. */
  Matrix estimate(Samples samples);

  @Override
  default Spectrum estimate(Spectrum sample, Samples samples) {
    return samples.decompose(estimate(samples));
  }
}
