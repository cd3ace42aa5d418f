package org.covscatter.experiments.internal.methods;

import org.covscatter.experiments.spi.Method;

/** One of the library's own methods, all of which fit by the rows' weights. */
interface WeightedMethod extends Method {
  @Override
  default boolean usesWeights() {
    return true;
  }
}
