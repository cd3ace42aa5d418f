package org.covscatter.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.ClaimTraits;
import org.covscatter.theory.internal.plugins.ParameterVariants;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;

/**
 * The plugins that meet a claim's premises, for one subject.
 *
 * @param cases nothing if no case can be drawn
 * @param applies whether the plugins meet the premises as they were given. If they don't, other
 *     values of their parameters may, and those cases can fail the claim but not make it hold
 * @param missing what each plugin that was left out lacks, as {@link Verdict#missingPremises} has
 *     it
 */
record Eligibility(
    Optional<Supplier<Arbitrary<Trial>>> cases, boolean applies, Map<String, String> missing) {
  static Eligibility of(Claim claim, Subject subject, PluginSet all, CaseSource source) {
    ClaimTraits traits = ClaimTraits.of(claim);
    boolean onTable = source.table().isPresent();
    // The figures on a user's table are about the plugins as they were given.
    boolean varies = traits.variesParameters() && !onTable;
    Function<Plugin, Optional<String>> lacks =
        plugin -> claim.missingPremise(plugin).or(() -> missingNames(traits, plugin, onTable));
    List<List<PluginRole>> kinds = new ArrayList<>(List.of(List.of(subject.role())));
    kinds.addAll(subject.companions(all));
    Map<String, String> missing = new HashMap<>();
    IdentityHashMap<Plugin, List<Plugin>> variantsByPlugin = new IdentityHashMap<>();
    List<Plugin> eligible = new ArrayList<>();
    boolean applies = true;
    for (List<PluginRole> roles : kinds) {
      int before = eligible.size();
      boolean anyMeetsPremises = false;
      for (PluginRole role : roles) {
        Optional<String> premise = lacks.apply(role.plugin());
        if (premise.isPresent() && applies) {
          missing.put(role.key(), premise.get());
        }
        anyMeetsPremises |= premise.isEmpty();
        List<Plugin> variants = varies ? eligibleVariants(role, lacks) : List.of();
        Optional<Plugin> used =
            premise.isEmpty() ? Optional.of(role.plugin()) : variants.stream().findFirst();
        used.ifPresent(eligible::add);
        used.ifPresent(plugin -> variantsByPlugin.put(plugin, variants));
      }
      applies &= anyMeetsPremises;
      if (eligible.size() == before) {
        return new Eligibility(Optional.empty(), false, missing);
      }
    }
    if (applies) {
      Optional<String> premise = traits.missingPremiseToHold(subject.role().plugin());
      premise.ifPresent(text -> missing.put(subject.role().key(), text));
      applies = premise.isEmpty();
    }
    Subject used = Subject.of(eligible.get(0));
    PluginSet companions =
        new PluginSet(eligible.subList(1, eligible.size())).and(List.of(all.backend()));
    return new Eligibility(
        Optional.of(
            () ->
                used.cases(companions, source)
                    .map(trial -> varyParameters(used, trial, variantsByPlugin))),
        applies,
        missing);
  }

  /** Returns the plugin with those other values of its parameters that meet the premises. */
  private static List<Plugin> eligibleVariants(
      PluginRole role, Function<Plugin, Optional<String>> lacks) {
    return ParameterVariants.of(role.plugin()).stream()
        .filter(role.kind()::isInstance)
        .filter(
            variant ->
                !(variant instanceof WaveletFamily family
                    && Banks.fewestAcceptedScales(family, 1).isEmpty()))
        .filter(variant -> lacks.apply(variant).isEmpty())
        .toList();
  }

  /**
   * Replaces each plugin with a variant in half of the cases. The data's seed decides, so that a
   * case keeps its parameters while it shrinks.
   */
  private static Trial varyParameters(
      Subject subject, Trial trial, IdentityHashMap<Plugin, List<Plugin>> variantsByPlugin) {
    SplittableRandom random = new SplittableRandom(trial.sample().seed());
    return subject.replacePlugins(
        trial,
        role -> {
          List<Plugin> variants = variantsByPlugin.getOrDefault(role.plugin(), List.of());
          int draw = random.nextInt(Integer.MAX_VALUE);
          return variants.isEmpty() || draw % 2 != 0
              ? role
              : role.with(variants.get(draw / 2 % variants.size()));
        });
  }

  /**
   * An aggregation that needs named columns can run only on a user's table, and only in the claims
   * that don't make up columns.
   */
  private static Optional<String> missingNames(ClaimTraits traits, Plugin plugin, boolean onTable) {
    boolean named =
        onTable
            && (traits.scope() == ClaimTraits.Scope.TREE
                || traits.scope() == ClaimTraits.Scope.NAMES);
    return !named
            && plugin instanceof Aggregation aggregation
            && !Aggregations.bindsTo(aggregation, 1)
        ? Optional.of("the columns that it names")
        : Optional.empty();
  }
}
