package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covscatter.internal.math.Matrices;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.FixedKernelCache;
import org.covscatter.theory.internal.measure.Kernels;
import org.covscatter.theory.internal.plugins.Premises;

/** Theorem 2, for one fixed kernel: ‖h(S) − h(Ŝ)‖ ≤ P·‖S − Ŝ‖ in the Frobenius norm. */
public final class WaveletStabilityClaim extends BuiltInClaim {
  /** Creates the claim. */
  public WaveletStabilityClaim() {
    super(
        "wavelet-stability",
        Scope.MATRICES,
        "Theorem 2: a filter moves at most P times as far as the operator",
        "|h_j(S) - h_j(S')|_F <= P_j |S - S'|_F");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.fixedKernels(plugin);
  }

  @Override
  public Optional<String> missingPremiseToHold(Plugin tested) {
    return Kernels.lacksFiniteSlopes(tested);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    AppliedFilters first = AppliedFilters.of(trial);
    AppliedFilters second =
        new AppliedFilters(first.fitted().withCovarianceOf(trial.otherSignals()));
    double moved = Matrices.frobenius(Matrices.minus(first.operator(), second.operator()));
    double upper = Math.max(first.upperBound(), second.upperBound());
    List<double[][]> before = first.matrices();
    List<double[][]> after = second.matrices();
    Kernels kernels = FixedKernelCache.of(trial);
    double error = 2 * Math.sqrt(first.size()) * trial.rounding();
    List<Measurement> measurements = new ArrayList<>();
    for (int scale = 0; scale < first.scales(); scale++) {
      String what = "the change of H" + scale;
      double change = Matrices.frobenius(Matrices.minus(before.get(scale), after.get(scale)));
      kernels
          .withConstant(
              scale,
              slope ->
                  new Measurement(
                      what,
                      change,
                      slope * moved,
                      error * (upper + slope * first.fitted().gamma())))
          .ifPresent(measurements::add);
    }
    return measurements;
  }
}
