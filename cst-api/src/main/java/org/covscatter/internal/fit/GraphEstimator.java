package org.covscatter.internal.fit;

import org.covscatter.InvalidInputException;
import org.covscatter.Spectrum;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Spec;

/**
 * What stands in the setting {@code estimator} where a graph takes the covariance's place. It is no
 * installed plugin, but lets such settings be given to a builder, together with the graph.
 */
record GraphEstimator(Spec spec) implements CovarianceEstimator {

  @Override
  public String name() {
    return spec.name();
  }

  @Override
  public Spectrum estimate(Spectrum sample, Samples samples) {
    throw new InvalidInputException(
        "the estimator 'graph' stands for a given graph, but there is none; give it with graph()");
  }
}
