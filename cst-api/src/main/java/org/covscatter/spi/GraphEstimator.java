package org.covscatter.spi;

import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Laplacians;

/**
 * An estimator that replaces the covariance by a graph on the columns, as {@link
 * org.covscatter.Cst.Builder#graph} does with a given graph. Under the operator {@code inverted},
 * the filters are then functions of the graph's Laplacian. Install it as a {@link
 * CovarianceEstimator}. A fit refuses it if the number of columns N makes an N × N matrix too
 * large.
 */
public interface GraphEstimator extends CovarianceEstimator {
  /**
   * Returns the edges' weights, as a symmetric N × N matrix with no negative entry. Its diagonal is
   * ignored.
   */
  Matrix weights(int columns, Samples samples);

  /**
   * Tells that {@link #weights} doesn't look at the samples, so that no change of the rows can move
   * the graph.
   */
  default boolean ignoresRows() {
    return false;
  }

  /**
   * Tells whether independent columns could have given this graph. The user then gets a note, and a
   * study cross-fits the features.
   */
  default boolean isChance(Samples samples) {
    return false;
  }

  @Override
  default Spectrum estimate(Spectrum sample, Samples samples) {
    return Laplacians.ofEstimate(
        weights(sample.dimension(), samples), sample.dimension(), name(), samples::decompose);
  }
}
