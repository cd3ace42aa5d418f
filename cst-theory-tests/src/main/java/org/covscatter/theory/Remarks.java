package org.covscatter.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.contracts.Oddities;
import org.covscatter.theory.internal.measure.Premises;
import org.covscatter.theory.internal.measure.Role;

/** The notes on a whole run: what is odd about its plugins, and which of a user's it left out. */
final class Remarks {
  /** Theorems 3 and 5, which bound the features themselves. */
  private static final Set<String> FEATURE_STABILITY =
      Set.of(
          "covariance-stability",
          "covariance-stability-sharp",
          "signal-stability",
          "signal-stability-sharp");

  private Remarks() {}

  static List<String> on(List<Plugin> subjects, RunPlan plan) {
    if (plan.only().isPresent()) {
      return List.of();
    }
    List<Role> tested = tested(subjects, plan);
    List<String> notes = new ArrayList<>();
    tested.forEach(role -> notes.addAll(Oddities.of(role)));
    Stream.concat(
            Role.installedInStudies().stream(),
            Plugins.installed(Backend.class).stream()
                .map(backend -> new Role(Backend.class, backend)))
        .filter(role -> !Role.isBuiltIn(role.plugin()))
        .filter(
            role -> tested.stream().noneMatch(other -> other.toString().equals(role.toString())))
        .forEach(role -> notes.add(role + " is installed, but is tested only when it is named"));
    return notes;
  }

  /**
   * Returns a sentence on each plugin that declares too little for any bound on the features. No
   * claim fails for that, so the totals alone would pass for a guarantee.
   */
  static List<String> onStability(List<Plugin> subjects, RunPlan plan, List<Verdict> verdicts) {
    List<Verdict> onFeatures =
        verdicts.stream().filter(verdict -> FEATURE_STABILITY.contains(verdict.claim())).toList();
    if (onFeatures.isEmpty()) {
      return List.of();
    }
    boolean noneApplies =
        onFeatures.stream().allMatch(verdict -> verdict.status() == Verdict.Status.NOT_APPLICABLE);
    return tested(subjects, plan).stream()
        .filter(role -> noneApplies || !Role.isBuiltIn(role.plugin()))
        .flatMap(role -> onStability(role).stream())
        .distinct()
        .toList();
  }

  private static Optional<String> onStability(Role role) {
    try {
      return Premises.stableFeatures(role.plugin())
          .map(
              premise ->
                  Text.format(
                      "No stability claim applies to features that use %s, which lacks %s. So this run doesn't show that they are stable.",
                      role, premise));
    } catch (RuntimeException e) {
      return Optional.empty(); // A claim reports what a plugin throws.
    }
  }

  private static List<Role> tested(List<Plugin> subjects, RunPlan plan) {
    Lineup lineup = plan.pluginsUnderTest();
    List<Role> tested = new ArrayList<>();
    subjects.forEach(
        subject ->
            tested.add(Role.inStudy(subject).orElse(new Role(WaveletFamily.class, subject))));
    if (subjects.get(0) instanceof WaveletFamily) {
      Lineup.VARIED.forEach(
          kind -> lineup.of(kind).forEach(plugin -> tested.add(new Role(kind, plugin))));
      tested.add(new Role(Backend.class, lineup.backend()));
    }
    return tested;
  }
}
