package org.covscatter.theory.internal.claims;

import java.util.List;
import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Premises;

/** Theorem 2's other step: ‖S − Ŝ‖₂ ≤ 2γ‖C − Ĉ‖₂/w₁ + γ·1e-10. */
public final class OperatorStabilityClaim extends BuiltInClaim {
  /** Creates the claim. */
  public OperatorStabilityClaim() {
    super(
        "operator-stability",
        Scope.MATRICES,
        "Theorem 2: the operator moves in proportion to the covariance",
        "|S - S'| <= 2 gamma |C - C'| / w_1");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.affineOperator(plugin).or(() -> Premises.noFoundGraph(plugin));
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Matrix rows = trial.signals();
    Matrix otherRows = trial.otherSignals();
    AppliedFilters first = AppliedFilters.of(trial);
    AppliedFilters second = new AppliedFilters(first.fitted().withCovarianceOf(otherRows));
    double[][] covariance = covariance(first.fitted(), rows);
    double change =
        Spectra.spectralNorm(Matrices.minus(covariance, covariance(second.fitted(), otherRows)));
    double gamma = first.fitted().gamma();
    return List.of(
        new Measurement(
            "the change of the operator",
            Spectra.spectralNorm(Matrices.minus(first.operator(), second.operator())),
            2 * gamma * change / Spectra.spectralNorm(covariance) + gamma * Spectrum.ZERO_SHARE,
            2 * gamma * trial.rounding()));
  }

  /** Computes the sample covariance in plain Java, which also tests the backend's decomposition. */
  private static double[][] covariance(FittedCst fitted, Matrix rows) {
    return fitted.settings().estimator().equals("sample")
        ? Spectra.covariance(rows.toArray())
        : Spectra.compose(fitted.spectrum(), fitted.spectrum().variances());
  }
}
