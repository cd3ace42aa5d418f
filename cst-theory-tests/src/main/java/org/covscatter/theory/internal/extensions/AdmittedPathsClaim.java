package org.covscatter.theory.internal.extensions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.covscatter.FittedCst;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.claims.CovarianceStabilityClaim;
import org.covscatter.theory.internal.claims.SignalStabilityClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * A tree has only the nodes that its bank admits, and the sharp bounds hold with each layer's own
 * frame bound. Each case adds a random rule to the family's own, so that every family tests this.
 */
public final class AdmittedPathsClaim extends BuiltInClaim {
  /** Creates the claim. */
  public AdmittedPathsClaim() {
    super(
        "admitted-paths",
        Scope.TREE,
        "A tree has only admitted nodes, and its sharp bounds hold layer by layer",
        "both sharp bounds hold with B_1...B_l for B^l, and each layer's own D and Delta");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.stableFeatures(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    long seed = trial.sample().seed();
    // Half of the rules give each layer its own scales, and half pick any paths.
    BiPredicate<FilterBank, TreePath> rule =
        (bank, path) -> {
          int key =
              seed % 2 == 0
                  ? 32 * path.layer() + path.scales().get(path.layer() - 1)
                  : path.scales().hashCode();
          return bank.admits(path)
              && new SplittableRandom(seed ^ ((long) key << 32)).nextInt(3) > 0;
        };
    FittedCst fitted = trial.fit(trial.builder().wavelets(Banks.admitting(trial.wavelets(), rule)));
    FilterBank bank = Trials.bank(trial, fitted);
    Set<TreePath> kept = Set.copyOf(fitted.paths());
    boolean wrong =
        kept.stream()
            .filter(parent -> parent.layer() + 1 < fitted.settings().layers())
            .flatMap(
                parent ->
                    Trials.children(
                        parent, fitted.settings().scales(), trial.nonlinearity().branches()))
            .anyMatch(
                child ->
                    kept.contains(child)
                        ? !rule.test(bank, child)
                        : trial.pruning().keepsAll() && rule.test(bank, child));
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        Equalities.never(
            wrong, "the tree's nodes are not those that " + trial.wavelets().name() + " admits"));
    measurements.addAll(SignalStabilityClaim.measure(trial, fitted, StabilityBound::sharp));
    measurements.addAll(CovarianceStabilityClaim.measure(trial, fitted, StabilityBound::sharp));
    return measurements;
  }
}
