package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.notes.Fingerprints;
import org.covscatter.theory.internal.plugins.ParameterVariants;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.studies.StudyPlugins;

/** A plugin takes the values that it is given, and its spec recreates it. */
public final class ParametersClaim extends BuiltInClaim {
  private static final double SAME = 1e-9;

  /** Creates the claim. */
  public ParametersClaim() {
    super(
        "parameters",
        Scope.OTHER,
        "A plugin keeps the values that it is given, and its spec recreates it",
        "configure(s).spec() = s, and configure(p.spec()) answers as p does");
  }

  @Override
  public boolean isAbout(Plugin tested) {
    return true;
  }

  /** This claim changes the parameters itself. */
  @Override
  public boolean variesParameters() {
    return false;
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    List<PluginRole> roles =
        new ArrayList<>(
            PluginRole.ofStudyPlugin(trial.subject())
                .map(List::of)
                .orElseGet(() -> Trials.roles(trial)));
    roles.add(new PluginRole(Backend.class, trial.backend()));
    List<Measurement> measurements = new ArrayList<>();
    for (PluginRole role : roles) {
      Spec spec = role.plugin().spec();
      measurements.add(
          Equalities.never(
              !spec.name().equals(role.plugin().name()),
              role + " gives the other name " + spec.name() + " in its spec"));
      if (!spec.parameters().isEmpty() && !listsSearchValues(role)) {
        List<String> keys = List.copyOf(spec.parameters().keySet());
        List<Spec> otherSpecs =
            new ArrayList<>(
                ParameterVariants.specs(role.plugin(), keys.get(random.nextInt(keys.size()))));
        Collections.shuffle(otherSpecs, random);
        measurements.addAll(check(role, spec, otherSpecs, random.nextLong()));
      }
    }
    return measurements;
  }

  private static List<Measurement> check(
      PluginRole role, Spec spec, List<Spec> otherSpecs, long seed) {
    Plugin plugin = role.plugin();
    double[] before = fingerprint(role, seed);
    Plugin configured = plugin;
    Spec requested = spec;
    for (Spec other : otherSpecs) {
      Optional<Plugin> accepted = ParameterVariants.configured(plugin, other);
      if (accepted.isPresent()) {
        configured = accepted.get();
        requested = other;
        break;
      }
    }
    Spec reported = configured.spec();
    if (ParameterVariants.restore(plugin, spec)) {
      return List.of(
          Equalities.never(
              true, "configure() changes " + role + " itself, which all models share,"));
    } else if (!role.kind().isInstance(configured)) {
      return List.of(
          Equalities.never(true, "configure() of " + role + " returns another kind of plugin"));
    } else if (!keepsValues(requested, reported, spec)) {
      return List.of(
          Equalities.never(
              true, role + " is given '" + requested + "' and reports '" + reported + "'"));
    }
    double[] outputs = fingerprint(role.with(configured), seed);
    Measurement untouched =
        Equalities.same(
            "the relative change of "
                + role
                + " itself, when configure() is given '"
                + requested
                + "',",
            fingerprint(role, seed),
            before,
            SAME);
    // A saved spec is read by the installed plugin, and must not depend on the instance that reads
    // it.
    Plugin recreated = plugin.configure(Spec.parse(reported.toString()));
    Plugin restored = configured.configure(spec);
    return List.of(
        untouched,
        Equalities.never(
            !recreated.spec().equals(reported),
            role + " is given '" + reported + "' and reports '" + recreated.spec() + "'"),
        Equalities.same(
            "the relative difference between "
                + role
                + " as '"
                + requested
                + "' and as its own spec '"
                + reported
                + "'",
            fingerprint(role.with(recreated), seed),
            outputs,
            SAME),
        Equalities.same(
            "the relative difference between "
                + role
                + " and what its spec '"
                + spec
                + "' recreates",
            fingerprint(role.with(restored), seed),
            before,
            SAME));
  }

  /**
   * Tells whether the reported spec has the requested values. A plugin may round a count, or spell
   * a list or a text differently.
   */
  private static boolean keepsValues(Spec requested, Spec reported, Spec original) {
    if (!reported.parameters().keySet().equals(requested.parameters().keySet())) {
      return false;
    }
    for (String key : requested.parameters().keySet()) {
      String wanted = requested.text(key);
      String got = reported.text(key);
      boolean number = isNumber(requested, key) && isNumber(reported, key);
      double gap = number ? Math.abs(requested.number(key) - reported.number(key)) : 0;
      boolean same =
          wanted.equalsIgnoreCase(got) || (number && gap <= 1e-6 * Math.abs(requested.number(key)));
      boolean rounded =
          number && gap < 1 && reported.number(key) == Math.rint(reported.number(key));
      boolean respelled = !number && !got.equals(original.text(key));
      if (!(same || rounded || respelled)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNumber(Spec spec, String key) {
    try {
      return Double.isFinite(spec.number(key));
    } catch (InvalidInputException noNumber) {
      return false;
    }
  }

  /** Tells whether its spec lists values to search, which are not parameters of a plugin. */
  private static boolean listsSearchValues(PluginRole role) {
    return PluginRole.ofStudyPlugin(role.plugin()).isPresent()
        && StudyPlugins.hasSearchValues(role.plugin());
  }

  private static double[] fingerprint(PluginRole role, long seed) {
    if (role.kind() != Backend.class) {
      return Fingerprints.of(role, seed);
    }
    Matrix rows = new Sample(8, 4, Sample.Shape.CORRELATED, 1, seed).matrix();
    try {
      return Probes.fingerprint(
          ((Backend) role.plugin()).moments(rows, 1).spectrum(Vectors.of(4, i -> 1), 1));
    } catch (InvalidInputException refused) {
      return new double[0];
    }
  }
}
