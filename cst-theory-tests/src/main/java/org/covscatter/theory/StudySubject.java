package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;

/** A method, a readout or a planted task. Its cases differ only in a seed and a width. */
record StudySubject(PluginRole role) implements Subject {
  /** A case of a method runs a whole search several times, so there are few. */
  static final int DEFAULT_TRIES = 24;

  /** Its problems are always made up, and it has no bound that a search could approach. */
  @Override
  public RunPlan adapt(RunPlan plan) {
    return new RunPlan(
        plan.plugins(),
        CaseSource.MADE_UP,
        plan.seed(),
        OptionalInt.of(plan.givenTries().orElse(DEFAULT_TRIES)),
        false,
        plan.replay(),
        plan.wording());
  }

  @Override
  public Optional<String> defect() {
    return Optional.empty();
  }

  @Override
  public List<List<PluginRole>> companions(PluginSet plugins) {
    return List.of();
  }

  /** The trial's transform is never fitted. It is there for {@link Trial}'s methods to return. */
  @Override
  public Arbitrary<Trial> cases(PluginSet plugins, CaseSource source) {
    return Generators.trials(Banks.FLAT, plugins, false).map(trial -> trial.withStudyPlugin(role));
  }

  @Override
  public Trial replacePlugins(Trial trial, UnaryOperator<PluginRole> replacement) {
    return trial.withStudyPlugin(replacement.apply(role));
  }

  @Override
  public boolean shrinks(RunPlan plan) {
    return false;
  }

  @Override
  public List<String> blame(Claim claim, Trial counterexample) {
    return List.of(role.toString());
  }
}
