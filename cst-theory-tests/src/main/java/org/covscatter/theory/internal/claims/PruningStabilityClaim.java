package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covscatter.Comparison;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.PruningMargins;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * Proposition 1, corrected: two pruned trees agree if for each kept node at layer ℓ and each child,
 * |‖child‖ − τ‖node‖| &gt; ((ℓ + 1)·B + ℓτ)·Δ·B^(ℓ−1)·‖x‖. That is the most a margin can move.
 */
public final class PruningStabilityClaim extends BuiltInClaim {
  /** Creates the claim. */
  public PruningStabilityClaim() {
    super(
        "pruning-stability",
        Scope.TREE,
        "Proposition 1, corrected: wide margins give the same pruned tree",
        "the trees agree if each margin > ((l+1) B + l tau) Delta B^(l-1) |x|");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.nonExpansive(plugin)
        .or(
            () ->
                Premises.missing(
                    plugin instanceof PruningPolicy policy && policy.threshold().isEmpty(),
                    "a declared threshold"));
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Matrix rows = trial.signals();
    Cst cst = trial.builder().standardize(false).measureEnergies(true).build();
    FittedCst first = cst.fit(rows);
    FittedCst second = cst.fit(rows, first.withCovarianceOf(trial.otherSignals()).spectrum());
    Comparison comparison = first.compare(second);
    double upper = Math.max(first.frameBounds().upper(), second.frameBounds().upper());
    double threshold = trial.pruning().threshold().orElseThrow();
    PruningMargins before = new PruningMargins(first, threshold);
    PruningMargins after = new PruningMargins(second, threshold);
    List<Measurement> measurements = new ArrayList<>();
    for (TreePath child : before.branches()) {
      int layer = child.layer() - 1;
      double growth =
          layer == 0 ? 1 : ((layer + 1) * upper + layer * threshold) * Math.pow(upper, layer - 1);
      double bound = growth * comparison.distance().largest() * before.norm(TreePath.ROOT);
      double tolerance = before.rounding(child, 3 * trial.rounding(), upper);
      if (Math.abs(before.of(child)) <= bound + tolerance) {
        return List.of();
      }
      if (second.energies().containsKey(child)) {
        measurements.add(
            new Measurement(
                "the change of the margin of " + child,
                Math.abs(before.of(child) - after.of(child)),
                bound,
                tolerance));
      }
      if (first.paths().contains(child) != before.of(child) > 0) {
        measurements.add(
            new Measurement(
                "the number of breaches of the declared threshold at " + child, 1, 0, 0));
      }
    }
    if (!comparison.sameTree()) {
      measurements.add(new Measurement("the number of trees that changed", 1, 0, 0));
    }
    return measurements;
  }
}
