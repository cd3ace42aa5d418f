package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Premises;
import org.covscatter.theory.internal.measure.Questions;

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
   * A kink may lie within a step of one point, but hardly of all. A wrong derivative is wrong at
   * all.
   */
  private static final int POINTS = 3;

  /** Creates the claim. */
  public GradientClaim() {
    super("gradient", Subject.OTHER, "The features' gradients agree with finite differences");
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.missing(
        (plugin instanceof Nonlinearity rho && rho.derivative().isEmpty())
            || (plugin instanceof Aggregation aggregation
                && Questions.bound(aggregation, 3).derivative().isEmpty()),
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
    List<Measurement> attempts = new ArrayList<>();
    for (int point = 0; point < POINTS; point++) {
      double[] signal = Vectors.normal(size, random);
      double[] direction = Vectors.normal(size, random);
      double[] weights = Vectors.normal(fitted.featureNames().size(), random);
      Matrix moved =
          fitted.transform(
              Matrix.of(
                  new double[][] {
                    Vectors.plus(signal, STEP, direction), Vectors.plus(signal, -STEP, direction)
                  }));
      double measured =
          Vectors.dot(weights, Vectors.plus(moved.row(0), -1, moved.row(1))) / (2 * STEP);
      double declared =
          Vectors.dot(
              direction,
              fitted
                  .gradient(Matrix.of(new double[][] {signal}), Matrix.of(new double[][] {weights}))
                  .row(0));
      double sizes =
          Vectors.norm(weights) * (Vectors.norm(moved.row(0)) + gain * Vectors.norm(direction))
              + Math.abs(measured);
      attempts.add(
          new Measurement(
              "the gradient's distance from a central difference",
              Math.abs(declared - measured),
              0,
              AGREEMENT * sizes));
    }
    return List.of(Collections.min(attempts, Comparator.comparingDouble(Measurement::ratio)));
  }
}
