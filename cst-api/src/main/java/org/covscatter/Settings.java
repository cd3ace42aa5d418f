package org.covscatter;

/**
 * The settings that define a transform, as {@link Cst#settings} and {@link FittedCst#settings}
 * return them. Each plugin is given by its spec, with every parameter written out.
 *
 * @param wavelets the wavelet family
 * @param scales J, the number of filters
 * @param layers L, the number of layers, the input included
 * @param operator the covariance operator
 * @param nonlinearity the function that follows each filter
 * @param aggregation the function that turns each node into features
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
