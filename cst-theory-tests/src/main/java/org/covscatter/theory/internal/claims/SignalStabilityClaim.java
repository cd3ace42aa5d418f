package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.StabilityBound;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.Premises;

/** Theorem 5: ‖Φ(x) − Φ(x + δ)‖ ≤ K·‖δ‖, with the K of {@link FittedCst#certificates}. */
public abstract class SignalStabilityClaim extends BuiltInClaim {
  private final ToDoubleFunction<StabilityBound> version;

  private SignalStabilityClaim(
      String name, String description, String statement, ToDoubleFunction<StabilityBound> version) {
    super(name, Scope.TREE, description, statement);
    this.version = version;
  }

  /** The published bound. */
  public static final class Paper extends SignalStabilityClaim {
    /** Creates the claim. */
    public Paper() {
      super(
          "signal-stability",
          "Theorem 5: how far the features move when the signal does",
          "|Phi(x) - Phi(y)| <= B_U |x - y| sqrt(sum_l F_l B^(2l))",
          StabilityBound::paper);
    }
  }

  /** The bound with min(F, 1) for F. */
  public static final class Sharp extends SignalStabilityClaim {
    /** Creates the claim. */
    public Sharp() {
      super(
          "signal-stability-sharp",
          "Theorem 5, sharpened by bounding a whole layer at once",
          "|Phi(x) - Phi(y)| <= B_U |x - y| sqrt(sum_l B^(2l))",
          StabilityBound::sharp);
    }
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.stableFeatures(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    return measure(
        trial,
        trial.fit(trial.builder().wavelets(Banks.withoutSlopeSearch(trial.wavelets()))),
        version);
  }

  /** Measures one version of the bound, on a transform that was fitted to this case's signals. */
  public static List<Measurement> measure(
      Trial trial, FittedCst fitted, ToDoubleFunction<StabilityBound> version) {
    Optional<StabilityBound> bound = fitted.certificates().signalBound();
    if (bound.isEmpty()) {
      return List.of();
    }
    Matrix probes = trial.probes();
    double gain = Trials.aggregationGain(trial, fitted).orElseThrow();
    Matrix features = fitted.transform(probes);
    List<Measurement> measurements = new ArrayList<>();
    // The bound can be attained against the zero signal, where ρ hides no difference of signs.
    for (Matrix perturbed :
        List.of(trial.perturb(probes), Matrix.of(new double[probes.rows()][probes.columns()]))) {
      Matrix moved = fitted.transform(perturbed);
      for (int row = 0; row < probes.rows(); row++) {
        double norms = Vectors.norm(probes.row(row)) + Vectors.norm(perturbed.row(row));
        measurements.add(
            new Measurement(
                "the features' change",
                Vectors.distance(features.row(row), moved.row(row)),
                version.applyAsDouble(bound.get())
                    * Vectors.distance(probes.row(row), perturbed.row(row)),
                gain
                    * Rounding.tree(
                        trial.rounding(), fitted.frameBounds().upper(), fitted.paths(), norms)));
      }
    }
    return measurements;
  }
}
