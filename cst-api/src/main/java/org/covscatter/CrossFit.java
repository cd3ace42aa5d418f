package org.covscatter;

/**
 * The result of {@link Cst#crossFit}. Immutable.
 *
 * @param transform the transform that was fitted to all the rows, to be used for new rows
 * @param features the features of the fitted rows, each from a covariance that has not seen it
 */
public record CrossFit(FittedCst transform, Matrix features) {}
