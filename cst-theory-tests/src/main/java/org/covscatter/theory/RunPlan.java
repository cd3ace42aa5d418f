package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;

/**
 * All that a {@link Verifier} was told.
 *
 * @param only the one case to run, as text
 */
record RunPlan(
    Lineup lineup,
    CaseSource source,
    long seed,
    OptionalInt givenTries,
    boolean search,
    Optional<String> only) {
  /** A table's cases are larger, and differ less from each other. */
  private static final int TRIES_ON_A_TABLE = 30;

  /** A case of a method runs a whole search several times. */
  static final int TRIES_IN_A_STUDY = 24;

  int tries() {
    return only.isPresent()
        ? 1
        : givenTries.orElse(source.table().isPresent() ? TRIES_ON_A_TABLE : Verifier.DEFAULT_TRIES);
  }

  /**
   * Returns the plan for one subject. A method's, a readout's or a task's cases are always made up.
   */
  RunPlan on(Plugin subject) {
    return subject instanceof WaveletFamily
        ? this
        : new RunPlan(
            lineup,
            CaseSource.MADE_UP,
            seed,
            OptionalInt.of(givenTries.orElse(TRIES_IN_A_STUDY)),
            false,
            only);
  }

  Optional<Trial> onlyCase() {
    return only.map(text -> CaseText.parse(text, lineup, source.table()));
  }

  Lineup pluginsUnderTest() {
    return onlyCase()
        .map(trial -> trial.choice)
        .map(
            one ->
                new Lineup(
                    List.of(
                        one.subject(),
                        one.operator(),
                        one.nonlinearity(),
                        one.aggregation(),
                        one.estimator(),
                        one.pruning(),
                        one.backend())))
        .orElseGet(() -> source.table().isPresent() ? lineup.withDefaults() : lineup);
  }

  RunPlan with(Lineup other) {
    return new RunPlan(other, source, seed, givenTries, search, only);
  }

  RunPlan with(CaseSource other) {
    return new RunPlan(lineup, other, seed, givenTries, search, only);
  }
}
