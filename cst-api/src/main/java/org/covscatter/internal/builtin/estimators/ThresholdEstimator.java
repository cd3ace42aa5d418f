package org.covscatter.internal.builtin.estimators;

import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.MatrixEstimator;
import org.covscatter.spi.Spec;

/**
 * Zeroes the covariances that are within noise (Bickel and Levina, 2008): those off the diagonal up
 * to τ·√(ln N / T)·√(cᵢᵢcⱼⱼ). The {@code soft} kind also shrinks the others by that much.
 */
public final class ThresholdEstimator implements MatrixEstimator {
  private final double tau;
  private final boolean soft;

  /** Creates the soft estimator with τ = 1. */
  public ThresholdEstimator() {
    this(1, true);
  }

  private ThresholdEstimator(double tau, boolean soft) {
    this.tau = tau;
    this.soft = soft;
  }

  @Override
  public String name() {
    return "threshold";
  }

  @Override
  public String description() {
    return "Zeroes the covariances that are within noise; kind is soft or hard";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("tau", tau).with("kind", soft ? "soft" : "hard");
  }

  @Override
  public ThresholdEstimator configure(Spec spec) {
    spec.require(spec.number("tau") >= 0, "tau", "0 or more");
    spec.require(spec.text("kind").matches("soft|hard"), "kind", "soft or hard");
    return new ThresholdEstimator(spec.number("tau"), spec.text("kind").equals("soft"));
  }

  @Override
  public Matrix estimate(Samples samples) {
    Matrix covariance = samples.covariance();
    int size = covariance.columns();
    double level = tau * Math.sqrt(Math.log(size) / (double) samples.count());
    double[] deviations = Vectors.of(size, i -> Math.sqrt(covariance.get(i, i)));
    return Matrices.of(
        size,
        size,
        row ->
            Vectors.of(
                size,
                column -> {
                  double value = covariance.get(Math.max(row, column), Math.min(row, column));
                  double cut = row == column ? 0 : level * (deviations[row] * deviations[column]);
                  return Math.abs(value) <= cut
                      ? 0
                      : soft ? value - Math.copySign(cut, value) : value;
                }));
  }
}
