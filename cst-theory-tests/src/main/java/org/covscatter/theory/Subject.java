package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.ClaimTraits;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;

/**
 * What a verdict is on. The theorems are tested on a wavelet family, with the other plugins of a
 * transform. A method, a readout or a planted task is checked by itself.
 */
sealed interface Subject permits TransformSubject, StudySubject {
  static Subject of(Plugin plugin) {
    return plugin instanceof WaveletFamily family
        ? new TransformSubject(family)
        : new StudySubject(PluginRole.ofStudyPlugin(plugin).orElseThrow());
  }

  PluginRole role();

  default boolean isTestedBy(Claim claim) {
    return ClaimTraits.of(claim).isAbout(role().plugin());
  }

  /** Returns the run's settings as they apply to this subject. */
  RunPlan adapt(RunPlan plan);

  /** Returns why no case can be drawn at all, which fails every claim. */
  Optional<String> defect();

  /** Returns the other plugins that its cases choose among, in one list for each kind. */
  List<List<PluginRole>> companions(PluginSet plugins);

  Arbitrary<Trial> cases(PluginSet plugins, CaseSource source);

  /** Returns the case with each of the plugins that it tests replaced, always in the same order. */
  Trial replacePlugins(Trial trial, UnaryOperator<PluginRole> replacement);

  /** Tells whether a failing case can be made simpler. */
  boolean shrinks(RunPlan plan);

  /** Returns the plugins that a counterexample is blamed on, as in "the nonlinearity abs". */
  List<String> blame(Claim claim, Trial counterexample);
}
