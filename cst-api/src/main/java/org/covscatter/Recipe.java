package org.covscatter;

import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/**
 * A transform's settings with its plugins as instances: all that fitting needs besides the data.
 */
record Recipe(
    WaveletFamily wavelets,
    int scales,
    int layers,
    CovarianceOperator operator,
    Nonlinearity nonlinearity,
    Aggregation aggregation,
    PruningPolicy pruning,
    CovarianceEstimator estimator,
    boolean standardize) {

  Settings settings() {
    return new Settings(
        wavelets.spec().toString(),
        scales,
        layers,
        operator.spec().toString(),
        nonlinearity.spec().toString(),
        aggregation.spec().toString(),
        pruning.spec().toString(),
        estimator.spec().toString(),
        standardize);
  }
}
