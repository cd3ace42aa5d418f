package org.covscatter.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Questions;

/**
 * The plugins that meet a claim's premises, for one family.
 *
 * @param lineup nothing if the family, or every plugin of another kind, lacks one
 * @param missing what each plugin that was left out lacks, as {@link Verdict#missingPremises} has
 *     it
 */
record Eligibility(Optional<Lineup> lineup, Map<String, String> missing) {
  static Eligibility of(Claim claim, WaveletFamily family, Lineup all, boolean onTable) {
    Map<String, String> missing = new HashMap<>();
    BiPredicate<Plugin, String> meets =
        (plugin, prefix) -> {
          Optional<String> lacking =
              claim.missingPremise(plugin).or(() -> missingNames(claim, plugin, onTable));
          lacking.ifPresent(premise -> missing.put(prefix + plugin.spec(), premise));
          return lacking.isEmpty();
        };
    boolean applies = meets.test(family, "");
    List<Plugin> eligible = new ArrayList<>(List.of(all.backend()));
    for (Class<? extends Plugin> kind : Lineup.VARIED) {
      applies =
          applies
              && eligible.addAll(
                  all.of(kind).stream()
                      .filter(plugin -> meets.test(plugin, Text.words(kind) + " "))
                      .toList());
    }
    return new Eligibility(applies ? Optional.of(new Lineup(eligible)) : Optional.empty(), missing);
  }

  /**
   * Made-up cases have no column names. Only the bounds on whole trees keep to a table's own
   * columns.
   */
  private static Optional<String> missingNames(Claim claim, Plugin plugin, boolean onTable) {
    boolean named = onTable && BuiltInClaim.subjectOf(claim) == BuiltInClaim.Subject.TREE;
    return !named && plugin instanceof Aggregation aggregation && !Questions.bindsTo(aggregation, 1)
        ? Optional.of("the columns that it names")
        : Optional.empty();
  }
}
