package org.covscatter.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.internal.notes.PluginNotes;
import org.covscatter.theory.internal.notes.VerifierNote;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;
import org.covscatter.theory.internal.plugins.Premises;

/** The notes on a whole run: what is odd about its plugins, and which of a user's it left out. */
final class RunNotes {
  /** Theorems 3 and 5, which bound the features themselves. */
  private static final Set<String> FEATURE_STABILITY =
      Set.of(
          "covariance-stability",
          "covariance-stability-sharp",
          "signal-stability",
          "signal-stability-sharp");

  private RunNotes() {}

  static List<Note> on(List<Subject> subjects, RunPlan plan) {
    if (plan.replay().isPresent()) {
      return List.of();
    }
    List<PluginRole> tested = tested(subjects, plan);
    List<Note> notes = new ArrayList<>();
    tested.forEach(role -> notes.addAll(PluginNotes.of(role)));
    Stream.concat(
            PluginRole.installedStudyPlugins().stream(),
            Plugins.installed(Backend.class).stream()
                .map(backend -> new PluginRole(Backend.class, backend)))
        .filter(role -> !PluginRole.isBuiltIn(role.plugin()))
        .filter(
            role ->
                tested.stream()
                    .noneMatch(testedRole -> testedRole.toString().equals(role.toString())))
        .forEach(
            role ->
                notes.add(
                    Note.of(
                        VerifierNote.UNTESTED_PLUGIN,
                        "%s is installed, but is tested only when it is named",
                        role)));
    return notes;
  }

  /**
   * Returns a sentence on each plugin that declares too little for any bound on the features. No
   * claim fails for that, so the totals alone would pass for a guarantee.
   */
  static List<Note> onStability(List<Subject> subjects, RunPlan plan, List<Verdict> verdicts) {
    List<Verdict> onFeatures =
        verdicts.stream().filter(verdict -> FEATURE_STABILITY.contains(verdict.claim())).toList();
    if (onFeatures.isEmpty()) {
      return List.of();
    }
    boolean noneApplies =
        onFeatures.stream().allMatch(verdict -> verdict.status() == Verdict.Status.NOT_APPLICABLE);
    return tested(subjects, plan).stream()
        .filter(role -> noneApplies || !PluginRole.isBuiltIn(role.plugin()))
        .flatMap(role -> onStability(role).stream())
        .distinct()
        .toList();
  }

  private static Optional<Note> onStability(PluginRole role) {
    try {
      return Premises.stableFeatures(role.plugin())
          .map(
              premise ->
                  Note.of(
                      VerifierNote.NO_STABILITY_CLAIM,
                      "No stability claim applies to features that use %s, which lacks %s. So this run doesn't show that they are stable.",
                      role,
                      premise));
    } catch (RuntimeException e) {
      return Optional.empty(); // A claim reports what a plugin throws.
    }
  }

  /** Returns the subjects, and if there are families, all plugins that their cases use. */
  private static List<PluginRole> tested(List<Subject> subjects, RunPlan plan) {
    PluginSet plugins = plan.pluginsUnderTest();
    List<PluginRole> tested = new ArrayList<>(subjects.stream().map(Subject::role).toList());
    if (subjects.get(0) instanceof TransformSubject first) {
      first.companions(plugins).forEach(tested::addAll);
      tested.add(new PluginRole(Backend.class, plugins.backend()));
    }
    return tested;
  }
}
