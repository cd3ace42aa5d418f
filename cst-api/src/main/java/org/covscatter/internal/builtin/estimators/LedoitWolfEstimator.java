package org.covscatter.internal.builtin.estimators;

import java.util.Arrays;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.CovarianceEstimator;

/**
 * (1 − s)·C + s·μI, with μ = tr(C)/N and s = min(1, b²/d²), where d² = ‖C − μI‖² and b² = (Σ‖x‖⁴/T
 * − ‖C‖²)/T in Frobenius norms (Ledoit and Wolf, 2004).
 */
public final class LedoitWolfEstimator implements CovarianceEstimator {
  @Override
  public String name() {
    return "ledoit-wolf";
  }

  @Override
  public String description() {
    return "Shrinks the covariance toward a multiple of the identity";
  }

  @Override
  public Spectrum estimate(Spectrum sample, Samples samples) {
    double[] variances = sample.variances();
    double mean = Vectors.sum(variances, 0, variances.length) / variances.length;
    // In units of the mean variance, where fourth powers neither overflow nor vanish.
    double dispersion = Arrays.stream(variances).map(w -> Math.pow(w / mean - 1, 2)).sum();
    double squaredNorm = Arrays.stream(variances).map(w -> Math.pow(w / mean, 2)).sum();
    double fourth =
        samples.sum(row -> Math.pow(Vectors.sumOfSquares(row, 0, row.length) / mean, 2));
    double error = Math.max(0, fourth / samples.count() - squaredNorm) / samples.count();
    double shrinkage = error >= dispersion ? 1 : error / dispersion;
    return sample.mapVariances(variance -> (1 - shrinkage) * variance + shrinkage * mean);
  }
}
