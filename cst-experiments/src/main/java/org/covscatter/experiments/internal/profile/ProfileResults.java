package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.methods.ProfileMethods;

/**
 * All that a profile found.
 *
 * @param families those with a result on every challenge, the reference included
 * @param costs for the planted tasks together, and for the user's table
 */
public record ProfileResults(
    List<String> controls,
    List<String> families,
    String reference,
    List<Challenge> challenges,
    List<Contrast> contrasts,
    List<Costs> costs,
    Map<String, String> failures,
    List<String> notes) {
  /**
   * The families' banks on the planted tasks, or on the user's table. {@code first} gives the
   * errors' unit.
   */
  public record Costs(String where, Challenge first, List<BankFacts> banks) {}

  static ProfileResults of(
      List<String> asked,
      String reference,
      List<Challenge> challenges,
      Map<String, String> failures,
      List<String> notes) {
    Predicate<String> complete =
        method ->
            challenges.stream()
                .flatMap(challenge -> challenge.parts().stream())
                .allMatch(part -> part.methods().containsKey(method));
    List<String> families = asked.stream().filter(complete).toList();
    List<Costs> costs = new ArrayList<>();
    for (boolean planted : new boolean[] {true, false}) {
      List<Challenge> kind =
          challenges.stream().filter(challenge -> challenge.planted() == planted).toList();
      if (!kind.isEmpty()) {
        costs.add(
            new Costs(
                planted ? "the planted tasks" : "your table",
                kind.get(0),
                families.stream().map(family -> BankFacts.of(family, kind)).toList()));
      }
    }
    return new ProfileResults(
        ProfileMethods.CONTROLS.stream().filter(complete).toList(),
        families,
        reference,
        challenges,
        Contrast.all(families, reference, challenges),
        costs,
        failures,
        notes);
  }

  List<String> methods() {
    return Stream.concat(controls.stream(), families.stream()).toList();
  }

  /** Returns the challenges that are the mean of several variants, and so have a curve. */
  List<Challenge> curves() {
    return challenges.stream().filter(challenge -> challenge.parts().size() > 1).toList();
  }

  Optional<Contrast> contrast(String method, Challenge challenge) {
    return contrasts.stream()
        .filter(
            one -> one.family().equals(method) && one.challenge().name().equals(challenge.name()))
        .findFirst();
  }
}
