package org.covscatter.theory.internal.claims;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.covscatter.FrameBounds;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.KernelGrids;
import org.covscatter.theory.internal.measure.Kernels;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Banks;

/** The frame bounds that a family declares hold on all of [0, γ], and so on every spectrum. */
public final class DeclaredFrameClaim extends BuiltInClaim {
  /** Creates the claim. */
  public DeclaredFrameClaim() {
    super(
        "frame-closed-form",
        Scope.OTHER,
        "The frame bounds that the family declares hold on every spectrum",
        "A^2 <= sum_j h_j(lambda)^2 <= B^2 on [0, gamma], for the declared A and B");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Banks.lacks(
        plugin, (bank, scale) -> bank.frameBounds().isPresent(), "declared frame bounds");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    AppliedFilters filters = AppliedFilters.of(trial);
    Kernels kernels = Kernels.of(trial, filters.fitted());
    FilterBank bank = kernels.bank();
    if (bank.frameBounds().isEmpty()) {
      return List.of();
    }
    FrameBounds declared = bank.frameBounds().get();
    double[] grid = KernelGrids.gainGrid(trial, filters.fitted());
    Comparator<Double> byGain = Comparator.comparingDouble(kernels::gain);
    double least = Arrays.stream(kernels.dips(grid)).boxed().min(byGain).orElseThrow();
    double greatest = Arrays.stream(kernels.peaks(grid)).boxed().max(byGain).orElseThrow();
    double tolerance = filters.scales() * Rounding.KERNEL * kernels.gain(greatest);
    return List.of(
        new Measurement(
            "the declared A, which the gain at lambda = " + least + " bounds,",
            declared.lower(),
            kernels.gain(least),
            tolerance),
        new Measurement(
            "the gain at lambda = " + greatest,
            kernels.gain(greatest),
            declared.upper(),
            tolerance));
  }
}
