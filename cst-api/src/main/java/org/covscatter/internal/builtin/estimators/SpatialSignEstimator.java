package org.covscatter.internal.builtin.estimators;

import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.MatrixEstimator;

/**
 * The mean of u·uᵀ, where u is a centred row over its norm (Visuri et al., 2000). An outlying row
 * counts no more than any other.
 */
public final class SpatialSignEstimator implements MatrixEstimator {
  /**
   * A row this much shorter than the typical one is the mean but for rounding, and has no
   * direction.
   */
  private static final double NO_DIRECTION = 1e-12;

  @Override
  public String name() {
    return "spatial-sign";
  }

  @Override
  public String description() {
    return "The covariance of the rows' directions, which resists outlying rows";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Matrix estimate(Samples samples) {
    double count = (double) samples.count();
    double shortest = NO_DIRECTION * samples.sum(Vectors::norm) / count;
    Matrix sum =
        samples.sumOuterProducts(
            row -> {
              double norm = Vectors.norm(row);
              Vectors.scale(row, 0, row.length, norm > shortest ? 1 / norm : 0);
            });
    return Matrices.map(sum, cell -> cell / count);
  }
}
