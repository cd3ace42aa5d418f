package org.covscatter.internal.builtin.estimators;

import org.covscatter.Spectrum;
import org.covscatter.spi.CovarianceEstimator;

/** The sample covariance, as it is. */
public final class SampleEstimator implements CovarianceEstimator {
  @Override
  public String name() {
    return "sample";
  }

  @Override
  public String description() {
    return "The plain covariance of the rows: the mean of their centred products";
  }

  @Override
  public Spectrum estimate(Spectrum sample, Samples samples) {
    return sample;
  }

  @Override
  public boolean keepsSample() {
    return true;
  }
}
