package org.covscatter.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import org.covscatter.internal.settings.Backends;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;

/** A wavelet family. Its cases are transforms, each with one plugin of every other kind. */
record TransformSubject(WaveletFamily family) implements Subject {
  @Override
  public PluginRole role() {
    return new PluginRole(WaveletFamily.class, family);
  }

  @Override
  public RunPlan adapt(RunPlan plan) {
    return plan;
  }

  @Override
  public Optional<String> defect() {
    return Banks.acceptedScales(family).isEmpty()
        ? Optional.of(
            "the family refuses every number of scales from 2 to 32"
                + Banks.refusal(family, 4).map(reason -> ": " + reason).orElse(""))
        : Optional.empty();
  }

  @Override
  public List<List<PluginRole>> companions(PluginSet plugins) {
    return PluginSet.VARIED_KINDS.stream()
        .map(kind -> plugins.of(kind).stream().map(plugin -> new PluginRole(kind, plugin)).toList())
        .toList();
  }

  @Override
  public Arbitrary<Trial> cases(PluginSet plugins, CaseSource source) {
    return source.trials(family, plugins);
  }

  /** The family stays if its replacement has no bank of the case's number of scales. */
  @Override
  public Trial replacePlugins(Trial trial, UnaryOperator<PluginRole> replacement) {
    Trial replaced = trial;
    for (PluginRole role : trial.plugins.roles()) {
      PluginRole next = replacement.apply(role);
      if (!next.equals(role)
          && !(next.plugin() instanceof WaveletFamily variant
              && Banks.refuses(variant, trial.tree.scales()))) {
        replaced = replaced.with(next);
      }
    }
    return replaced;
  }

  /** A user's table is used as it is. */
  @Override
  public boolean shrinks(RunPlan plan) {
    return plan.source().table().isEmpty();
  }

  /**
   * Replaces each plugin with a plain one in turn, and blames those without which the case passes.
   * If a user's plugin is among them, the built-in ones are left out.
   */
  @Override
  public List<String> blame(Claim claim, Trial counterexample) {
    List<PluginRole> roles = new ArrayList<>(counterexample.plugins.roles());
    roles.add(new PluginRole(Backend.class, counterexample.backend()));
    roles.sort(Comparator.comparing(role -> !PluginRole.isBuiltIn(role.plugin())));
    List<PluginRole> needed = new ArrayList<>();
    Trial trial = counterexample;
    for (PluginRole role : roles) {
      Plugin plain = plain(role.kind());
      if (plain.getClass() != role.plugin().getClass()
          || !plain.spec().equals(role.plugin().spec())) {
        Trial simpler = trial.with(role.with(plain));
        if (claim.missingPremise(plain).isEmpty()
            && Outcome.of(claim, simpler).fault().isPresent()) {
          trial = simpler;
        } else {
          needed.add(role);
        }
      }
    }
    boolean hasUserPlugin = needed.stream().anyMatch(role -> !PluginRole.isBuiltIn(role.plugin()));
    return needed.stream()
        .filter(role -> !(hasUserPlugin && PluginRole.isBuiltIn(role.plugin())))
        .map(PluginRole::toString)
        .toList();
  }

  private static Plugin plain(Class<? extends Plugin> kind) {
    if (kind == WaveletFamily.class) {
      return Banks.PLAIN;
    }
    return kind == Backend.class
        ? Backends.standard()
        : PluginSet.INSTALLED.withDefaults().of(kind).get(0);
  }
}
