package org.covscatter;

/**
 * What defines a transform. Plugins are given by their canonical specs, with defaults written out.
 *
 * @param wavelets the wavelet family
 * @param scales J, the number of filters
 * @param layers L, the number of layers, the input included
 * @param operator the covariance operator
 * @param nonlinearity ρ
 * @param aggregation U
 * @param pruning the pruning policy
 * @param estimator the covariance estimator
 * @param standardize whether columns are centred and scaled
 */
public record Settings(
    String wavelets,
    int scales,
    int layers,
    String operator,
    String nonlinearity,
    String aggregation,
    String pruning,
    String estimator,
    boolean standardize) {}
