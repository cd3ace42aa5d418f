package org.covscatter.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.covscatter.internal.settings.Backends;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Role;

/** Finds the plugins that a counterexample needs, by putting a plain one in the place of each. */
final class Blame {
  private Blame() {}

  /**
   * Returns their kinds and names. Where a user's plugin is among them, the library's are left out.
   */
  static List<String> of(Claim claim, Trial counterexample) {
    List<Role> roles = new ArrayList<>(Role.of(counterexample));
    if (!(counterexample.subject() instanceof WaveletFamily)) {
      return List.of(roles.get(0).toString());
    }
    roles.add(new Role(Backend.class, counterexample.backend()));
    roles.sort(Comparator.comparing(role -> !Role.isBuiltIn(role.plugin())));
    List<Role> needed = new ArrayList<>();
    Trial trial = counterexample;
    for (Role role : roles) {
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
    boolean usersOwn = needed.stream().anyMatch(role -> !Role.isBuiltIn(role.plugin()));
    return needed.stream()
        .filter(role -> !(usersOwn && Role.isBuiltIn(role.plugin())))
        .map(Role::toString)
        .toList();
  }

  private static Plugin plain(Class<? extends Plugin> kind) {
    if (kind == WaveletFamily.class) {
      return Banks.PLAIN;
    }
    return kind == Backend.class
        ? Backends.standard()
        : Lineup.INSTALLED.withDefaults().of(kind).get(0);
  }
}
