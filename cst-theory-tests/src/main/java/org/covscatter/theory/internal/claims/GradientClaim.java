package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * The vector–Jacobian product, and with it each declared derivative, agrees with central
 * differences.
 */
public final class GradientClaim extends BuiltInClaim {
  private static final double STEP = 1e-6;

  /** Rounding and curvature each add about 1e-10 of the sizes involved, at that step. */
  private static final double AGREEMENT = 1e-7;

  /** Where the tree magnifies a step by more, differences no longer show a derivative. */
  private static final double GREATEST_GAIN = 100;

  /**
   * The best of so many points counts. One may lie next to a kink, but a wrong derivative is wrong
   * at every point.
   */
  private static final int POINTS = 3;

  /** Creates the claim. */
  public GradientClaim() {
    super(
        "gradient",
        Scope.OTHER,
        "The features' gradients agree with finite differences",
        "the gradient of w.Phi = its central difference");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.missing(
        (plugin instanceof Nonlinearity rho
                && IntStream.range(0, rho.branches())
                    .anyMatch(branch -> rho.derivative(branch).isEmpty()))
            || (plugin instanceof Aggregation aggregation
                && Aggregations.bound(aggregation, 3).derivative().isEmpty()),
        "a declared derivative");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    FittedCst fitted = trial.fit();
    double gain =
        Math.pow(Math.max(1, fitted.frameBounds().upper()), fitted.settings().layers() - 1);
    if (gain > GREATEST_GAIN) {
      return List.of();
    }
    Random random = trial.random();
    int size = fitted.columnNames().size();
    boolean steep =
        !trial.nonlinearity().isNonExpansive() || Trials.aggregationGain(trial, fitted).isEmpty();
    List<Measurement> attempts = new ArrayList<>();
    for (int point = 0; point < POINTS; point++) {
      double[] signal = Vectors.normal(size, random);
      double[] direction = Vectors.normal(size, random);
      double[] weights = Vectors.normal(fitted.featureNames().size(), random);
      DoubleFunction<Matrix> moved =
          step ->
              fitted.transform(
                  Matrix.of(
                      new double[][] {
                        Vectors.plus(signal, step, direction),
                        Vectors.plus(signal, -step, direction)
                      }));
      Matrix ends = moved.apply(STEP);
      double measured = difference(ends, weights, STEP);
      double declared =
          Vectors.dot(
              direction,
              fitted
                  .gradient(Matrix.of(new double[][] {signal}), Matrix.of(new double[][] {weights}))
                  .row(0));
      double sizes =
          Vectors.norm(weights) * (Vectors.norm(ends.row(0)) + gain * Vectors.norm(direction))
              + Math.abs(measured);
      double error = Math.abs(declared - measured);
      double tolerance = AGREEMENT * sizes;
      // A steep ρ magnifies rounding, so allow for noise in the features, and for differences that
      // change with their step.
      if (steep && error > tolerance) {
        Matrix row = Matrix.of(new double[][] {signal});
        tolerance +=
            4
                * Vectors.norm(weights)
                * Vectors.distance(
                    Trials.featuresWithRoundingNoise(trial, fitted, row, trial.rounding()).row(0),
                    fitted.transform(row).row(0));
      }
      for (int decade = 1; steep && error > tolerance && decade <= 2; decade++) {
        double step = STEP / Math.pow(10, decade);
        tolerance += 4 * Math.abs(measured - difference(moved.apply(step), weights, step));
      }
      attempts.add(
          new Measurement(
              "the gradient's distance from a central difference", error, 0, tolerance));
    }
    return List.of(Collections.min(attempts, Comparator.comparingDouble(Measurement::ratio)));
  }

  private static double difference(Matrix ends, double[] weights, double step) {
    return Vectors.dot(weights, Vectors.plus(ends.row(0), -1, ends.row(1))) / (2 * step);
  }
}
