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
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.contracts.ParametersClaim;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Questions;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.measure.Variants;

/**
 * The plugins that meet a claim's premises, for one subject: a family, a method, a readout or a
 * task.
 *
 * @param cases nothing if no case can be drawn
 * @param applies whether the plugins meet the premises as they were given. If they don't, other
 *     values of their parameters may, and those cases can fail the claim but not make it hold
 * @param missing what each plugin that was left out lacks, as {@link Verdict#missingPremises} has
 *     it
 */
record Eligibility(
    Optional<Supplier<Arbitrary<Trial>>> cases, boolean applies, Map<String, String> missing) {
  static Eligibility of(Claim claim, Plugin subject, Lineup all, CaseSource source) {
    boolean onTable = source.table().isPresent();
    // A user's claim, or a table's figures, are about the plugins as they were given.
    boolean varies =
        claim instanceof BuiltInClaim && !(claim instanceof ParametersClaim) && !onTable;
    Function<Plugin, Optional<String>> lacks =
        plugin -> claim.missingPremise(plugin).or(() -> missingNames(claim, plugin, onTable));
    Map<String, String> missing = new HashMap<>();
    IdentityHashMap<Plugin, List<Plugin>> variants = new IdentityHashMap<>();
    List<List<Role>> kinds = new ArrayList<>();
    kinds.add(List.of(Role.inStudy(subject).orElse(new Role(WaveletFamily.class, subject))));
    if (subject instanceof WaveletFamily) {
      Lineup.VARIED.forEach(
          kind -> kinds.add(all.of(kind).stream().map(plugin -> new Role(kind, plugin)).toList()));
    }
    boolean applies = true;
    List<Plugin> eligible = new ArrayList<>();
    for (List<Role> roles : kinds) {
      int before = eligible.size();
      boolean met = false;
      for (Role role : roles) {
        Optional<String> premise = lacks.apply(role.plugin());
        if (premise.isPresent() && applies) {
          missing.put(key(role), premise.get());
        }
        met |= premise.isEmpty();
        List<Plugin> others = varies ? meeting(role, lacks) : List.of();
        Optional<Plugin> entrant =
            premise.isEmpty() ? Optional.of(role.plugin()) : others.stream().findFirst();
        entrant.ifPresent(eligible::add);
        entrant.ifPresent(plugin -> variants.put(plugin, others));
      }
      applies &= met;
      if (eligible.size() == before) {
        return new Eligibility(Optional.empty(), false, missing);
      }
    }
    if (applies && claim instanceof BuiltInClaim builtIn) {
      Optional<String> premise = builtIn.lacksForAVerdict(subject);
      premise.ifPresent(text -> missing.put(key(kinds.get(0).get(0)), text));
      applies = premise.isEmpty();
    }
    Lineup lineup = new Lineup(eligible.subList(1, eligible.size())).and(List.of(all.backend()));
    return new Eligibility(
        Optional.of(
            () -> source.trials(eligible.get(0), lineup).map(trial -> varied(trial, variants))),
        applies,
        missing);
  }

  /**
   * Returns the name under which a verdict lists a plugin: a family's spec, or another's kind and
   * spec.
   */
  static String key(Role role) {
    return role.kind() == WaveletFamily.class ? role.plugin().spec().toString() : role.label();
  }

  private static List<Plugin> meeting(Role role, Function<Plugin, Optional<String>> lacks) {
    return Variants.of(role.plugin()).stream()
        .filter(role.kind()::isInstance)
        .filter(
            other ->
                !(other instanceof WaveletFamily family
                    && Banks.fewestAcceptedScales(family, 1).isEmpty()))
        .filter(other -> lacks.apply(other).isEmpty())
        .toList();
  }

  /** The data's seed decides, so that a case keeps its parameters while it shrinks. */
  private static Trial varied(Trial trial, IdentityHashMap<Plugin, List<Plugin>> variants) {
    SplittableRandom random = new SplittableRandom(trial.sample().seed());
    Trial varied = trial;
    for (Role role : Role.of(trial)) {
      List<Plugin> others = variants.getOrDefault(role.plugin(), List.of());
      int draw = random.nextInt(Integer.MAX_VALUE);
      if (!others.isEmpty() && draw % 2 == 0) {
        Plugin other = others.get(draw / 2 % others.size());
        if (!(other instanceof WaveletFamily family
            && Banks.refuses(family, trial.extent.scales()))) {
          varied = varied.with(role.with(other));
        }
      }
    }
    return varied;
  }

  /** Made-up cases have no column names. Only some claims keep to a table's own columns. */
  private static Optional<String> missingNames(Claim claim, Plugin plugin, boolean onTable) {
    BuiltInClaim.Subject subject = BuiltInClaim.subjectOf(claim);
    boolean named =
        onTable && (subject == BuiltInClaim.Subject.TREE || subject == BuiltInClaim.Subject.NAMES);
    return !named && plugin instanceof Aggregation aggregation && !Questions.bindsTo(aggregation, 1)
        ? Optional.of("the columns that it names")
        : Optional.empty();
  }
}
