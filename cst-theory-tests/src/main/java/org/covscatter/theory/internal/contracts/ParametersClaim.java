package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.measure.Variants;

/** A plugin takes the values that it is given, and its spec recreates it. */
public final class ParametersClaim extends BuiltInClaim {
  private static final double SAME = 1e-9;

  /** Creates the claim. */
  public ParametersClaim() {
    super(
        "parameters",
        Subject.OTHER,
        "A plugin keeps the values that it is given, and its spec recreates it",
        "configure(s).spec() = s, and configure(p.spec()) answers as p does");
  }

  @Override
  protected boolean isAbout(Plugin tested) {
    return true;
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    List<Role> roles = new ArrayList<>(Role.of(trial));
    roles.add(new Role(Backend.class, trial.backend()));
    List<Measurement> measurements = new ArrayList<>();
    for (Role role : roles) {
      Spec spec = role.plugin().spec();
      measurements.add(
          Equalities.never(
              !spec.name().equals(role.plugin().name()),
              role + " gives the other name " + spec.name() + " in its spec"));
      if (!spec.parameters().isEmpty() && !Answers.isTyped(role)) {
        List<String> keys = List.copyOf(spec.parameters().keySet());
        List<Spec> others =
            new ArrayList<>(Variants.specs(role.plugin(), keys.get(random.nextInt(keys.size()))));
        Collections.shuffle(others, random);
        measurements.addAll(check(role, spec, others, random.nextLong()));
      }
    }
    return measurements;
  }

  private static List<Measurement> check(Role role, Spec spec, List<Spec> others, long question) {
    Plugin plugin = role.plugin();
    double[] before = Answers.of(role, question);
    Plugin configured = plugin;
    Spec asked = spec;
    for (Spec other : others) {
      Optional<Plugin> accepted = Variants.configured(plugin, other);
      if (accepted.isPresent()) {
        configured = accepted.get();
        asked = other;
        break;
      }
    }
    Spec echo = configured.spec();
    if (Variants.restore(plugin, spec)) {
      return List.of(
          Equalities.never(
              true, "configure() changes " + role + " itself, which all models share,"));
    } else if (!role.kind().isInstance(configured)) {
      return List.of(
          Equalities.never(true, "configure() of " + role + " returns another kind of plugin"));
    } else if (!comesBack(asked, echo, spec)) {
      return List.of(
          Equalities.never(true, role + " is given '" + asked + "' and reports '" + echo + "'"));
    }
    double[] answer = Answers.of(role.with(configured), question);
    Measurement untouched =
        Equalities.same(
            "the relative change of "
                + role
                + " itself, when configure() is given '"
                + asked
                + "',",
            Answers.of(role, question),
            before,
            SAME);
    // A saved spec is read by the installed plugin, and must not depend on the instance that reads
    // it.
    Plugin recreated = plugin.configure(Spec.parse(echo.toString()));
    Plugin back = configured.configure(spec);
    return List.of(
        untouched,
        Equalities.never(
            !recreated.spec().equals(echo),
            role + " is given '" + echo + "' and reports '" + recreated.spec() + "'"),
        Equalities.same(
            "the relative difference between "
                + role
                + " as '"
                + asked
                + "' and as its own spec '"
                + echo
                + "'",
            Answers.of(role.with(recreated), question),
            answer,
            SAME),
        Equalities.same(
            "the relative difference between "
                + role
                + " and what its spec '"
                + spec
                + "' recreates",
            Answers.of(role.with(back), question),
            before,
            SAME));
  }

  /** A plugin may round a count, and write a list or a text in its own way, but not drop it. */
  private static boolean comesBack(Spec asked, Spec echo, Spec original) {
    if (!echo.parameters().keySet().equals(asked.parameters().keySet())) {
      return false;
    }
    for (String key : asked.parameters().keySet()) {
      String wanted = asked.text(key);
      String got = echo.text(key);
      boolean number = isNumber(asked, key) && isNumber(echo, key);
      double gap = number ? Math.abs(asked.number(key) - echo.number(key)) : 0;
      boolean same =
          wanted.equalsIgnoreCase(got) || (number && gap <= 1e-6 * Math.abs(asked.number(key)));
      boolean rounded = number && gap < 1 && echo.number(key) == Math.rint(echo.number(key));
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
}
