package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.covscatter.Note;
import org.covscatter.theory.internal.plugins.PluginSet;

/**
 * The settings of a {@link Verifier}.
 *
 * @param replay the JSON of the one case to run, in place of random ones
 * @param wording how the findings name options
 */
record RunPlan(
    PluginSet plugins,
    CaseSource source,
    long seed,
    OptionalInt givenTries,
    boolean search,
    Optional<String> replay,
    Note.Wording wording) {
  /** A table's cases are larger, and differ less from each other. */
  private static final int TRIES_ON_A_TABLE = 30;

  int tries() {
    return replay.isPresent()
        ? 1
        : givenTries.orElse(source.table().isPresent() ? TRIES_ON_A_TABLE : Verifier.DEFAULT_TRIES);
  }

  Optional<Trial> replayedCase() {
    return replay.map(text -> CaseJson.parse(text, plugins, source.table()));
  }

  /** Returns a replayed case's plugins, or else those given, and with a table the defaults. */
  PluginSet pluginsUnderTest() {
    return replayedCase()
        .map(
            trial ->
                new PluginSet(
                    List.of(
                        trial.subject(),
                        trial.operator(),
                        trial.nonlinearity(),
                        trial.aggregation(),
                        trial.estimator(),
                        trial.pruning(),
                        trial.backend())))
        .orElseGet(() -> source.table().isPresent() ? plugins.withDefaults() : plugins);
  }

  RunPlan with(PluginSet other) {
    return new RunPlan(other, source, seed, givenTries, search, replay, wording);
  }

  RunPlan with(CaseSource other) {
    return new RunPlan(plugins, other, seed, givenTries, search, replay, wording);
  }

  RunPlan with(Note.Wording other) {
    return new RunPlan(plugins, source, seed, givenTries, search, replay, other);
  }
}
