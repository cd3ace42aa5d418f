package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.plugins.Aggregations;

/** The derivatives that ρ and U declare, each by itself, at any size of the signal. */
public final class DerivativeClaim extends BuiltInClaim {
  private static final double STEP = 1e-6;
  private static final double AGREEMENT = 1e-5;
  private static final int POINTS = 8;

  /** Creates the claim. */
  public DerivativeClaim() {
    super(
        "derivative",
        Scope.OTHER,
        "The derivatives that a nonlinearity and an aggregation declare are theirs",
        "rho' and U' are finite, and equal a difference quotient");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    List<Measurement> measurements = new ArrayList<>();
    // A case whose plugins declare no derivative still counts, or too few cases might.
    measurements.add(Equalities.never(false, "a derivative is wrong"));
    Nonlinearity rho = trial.nonlinearity();
    IntStream.range(0, rho.branches())
        .forEach(
            branch ->
                rho.derivative(branch)
                    .ifPresent(
                        slope -> measurements.addAll(nonlinearity(rho, branch, slope, random))));
    int size = Math.min(Trials.columns(trial), 1000);
    if (Aggregations.bindsTo(trial.aggregation(), size)) {
      Aggregations.bound(trial.aggregation(), size)
          .derivative()
          .ifPresent(
              slope -> measurements.addAll(aggregation(trial.aggregation(), slope, size, random)));
    }
    return measurements;
  }

  private static List<Measurement> nonlinearity(
      Nonlinearity rho, int branch, DoubleUnaryOperator slope, Random random) {
    String name =
        (rho.branches() > 1 ? "branch " + branch + " of " : "") + "the nonlinearity " + rho.name();
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        Equalities.never(
            !Double.isFinite(slope.applyAsDouble(0)), name + " has no finite derivative at 0"));
    for (int point = 0; point < POINTS; point++) {
      double x = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-2, 1.5));
      double step = STEP * Math.abs(x);
      double[] values = {x - step, x, x + step};
      rho.apply(branch, values, 0, values.length);
      measurements.add(
          compare(
              name + " at " + (float) x,
              slope.applyAsDouble(x),
              values,
              step,
              1 + Math.abs(values[1])));
    }
    return measurements;
  }

  private static List<Measurement> aggregation(
      Aggregation aggregation, Aggregation.Derivative slope, int size, Random random) {
    String name = "the aggregation " + aggregation.name() + " on " + Text.count(size, "column");
    double scale = Math.pow(10, random.nextDouble(-1, 1));
    double[] x = Vectors.times(scale, Vectors.normal(size, random));
    double[] direction = Vectors.unit(Vectors.normal(size, random));
    double[] features = Aggregations.aggregate(aggregation, x);
    double[] weights = Vectors.unit(Vectors.normal(features.length, random));
    double[] gradient = slope.gradient(x.clone(), weights.clone()).clone();
    if (gradient.length != size) {
      return List.of(
          Equalities.never(true, name + " gives a gradient of " + gradient.length + " values"));
    }
    // Among many sorted values, kinks may lie on both sides of a point, but not at every step.
    List<Measurement> attempts = new ArrayList<>();
    for (double step = STEP * scale; attempts.size() < 3; step /= 10) {
      double reach = step;
      double[] values =
          Vectors.of(
              3,
              i ->
                  Vectors.dot(
                      weights,
                      Aggregations.aggregate(
                          aggregation, Vectors.plus(x, (i - 1) * reach, direction))));
      attempts.add(
          compare(
              name,
              Vectors.dot(gradient, direction),
              values,
              step,
              1 + Vectors.norm(features) + Vectors.norm(x)));
      if (attempts.get(attempts.size() - 1).holds()) {
        break;
      }
    }
    return List.of(
        attempts.stream().filter(Measurement::holds).findFirst().orElse(attempts.get(0)),
        Equalities.never(
            !FlatArrays.areFinite(slope.gradient(new double[size], weights.clone())),
            name + " has no finite derivative at a signal of zeros, as below a dead filter,"));
  }

  /**
   * Measures how far the declared slope lies outside the left and right difference quotients. A
   * kink within the step would spoil a central difference.
   */
  private static Measurement compare(
      String where, double declared, double[] values, double step, double size) {
    double left = (values[1] - values[0]) / step;
    double right = (values[2] - values[1]) / step;
    double error =
        Math.max(0, Math.max(Math.min(left, right) - declared, declared - Math.max(left, right)));
    return new Measurement(
        "the error of the derivative of " + where,
        error,
        0,
        AGREEMENT * Math.abs(declared) + 64 * Math.ulp(size) / step);
  }
}
