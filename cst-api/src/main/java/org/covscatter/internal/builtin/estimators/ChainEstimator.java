package org.covscatter.internal.builtin.estimators;

import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.GraphEstimator;

/** The graph that joins each column to the next, for columns whose order is known. */
public final class ChainEstimator implements GraphEstimator {
  @Override
  public String name() {
    return "chain";
  }

  @Override
  public String description() {
    return "In place of the covariance, the graph that joins each column to the next";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Matrix weights(int columns, Samples samples) {
    return Matrices.of(
        columns,
        columns,
        row -> Vectors.of(columns, column -> Math.abs(row - column) == 1 ? 1 : 0));
  }

  @Override
  public boolean ignoresRows() {
    return true;
  }

  @Override
  public boolean dependsOnColumnOrder() {
    return true;
  }
}
