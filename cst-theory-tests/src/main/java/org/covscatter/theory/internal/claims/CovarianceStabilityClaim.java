package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.StabilityBound;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Premises;

/** Theorem 3: ‖Φ(x) − Φ̂(x)‖ ≤ K·‖x‖ on one tree, with the K of {@link FittedCst#compare}. */
public abstract class CovarianceStabilityClaim extends BuiltInClaim {
  private final ToDoubleFunction<StabilityBound> version;

  private CovarianceStabilityClaim(
      String name, String description, String statement, ToDoubleFunction<StabilityBound> version) {
    super(name, Scope.TREE, description, statement);
    this.version = version;
  }

  /** The published bound. */
  public static final class Paper extends CovarianceStabilityClaim {
    /** Creates the claim. */
    public Paper() {
      super(
          "covariance-stability",
          "Theorem 3: how far the features move when the covariance does",
          "|Phi - Phi'| <= B_U |x| sqrt(sum_l l^2 B^(2l-2) Delta^2 F_l)",
          StabilityBound::paper);
    }
  }

  /** The bound with min(D², Δ²F) for Δ²F. */
  public static final class Sharp extends CovarianceStabilityClaim {
    /** Creates the claim. */
    public Sharp() {
      super(
          "covariance-stability-sharp",
          "Theorem 3, sharpened by bounding a whole layer at once",
          "|Phi - Phi'| <= B_U |x| sqrt(sum_l l^2 B^(2l-2) min(D^2, Delta^2 F_l))",
          StabilityBound::sharp);
    }
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.stableFeatures(plugin)
        .or(
            () ->
                Premises.missing(
                    plugin instanceof Aggregation aggregation
                        && Aggregations.followsFilters(aggregation),
                    "a form that stays fixed when the filters move"));
  }

  @Override
  public List<Measurement> check(Trial trial) {
    return measure(trial, trial.fit(), version);
  }

  /** Measures one version of the bound, on a transform that was fitted to this case's signals. */
  public static List<Measurement> measure(
      Trial trial, FittedCst first, ToDoubleFunction<StabilityBound> version) {
    FittedCst second = first.withCovarianceOf(trial.otherSignals());
    Optional<StabilityBound> bound = first.compare(second).covarianceBound();
    if (bound.isEmpty() || first.paths().size() == 1) {
      return List.of();
    }
    Matrix probes = trial.probes();
    double gain = Trials.aggregationGain(trial, first).orElseThrow();
    double upper = Math.max(first.frameBounds().upper(), second.frameBounds().upper());
    Matrix before = first.transform(probes);
    Matrix after = second.transform(probes);
    List<Measurement> measurements = new ArrayList<>();
    for (int row = 0; row < probes.rows(); row++) {
      double norm = Vectors.norm(probes.row(row));
      measurements.add(
          new Measurement(
              "the features' change",
              Vectors.distance(before.row(row), after.row(row)),
              version.applyAsDouble(bound.get()) * norm,
              gain * Rounding.tree(3 * trial.rounding(), upper, first.paths(), norm)));
    }
    return measurements;
  }
}
