package org.covscatter.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.contracts.Oddities;
import org.covscatter.theory.internal.measure.Role;

/** The notes on a whole run: what is odd about its plugins, and which of a user's it left out. */
final class Remarks {
  private Remarks() {}

  static List<String> on(List<Plugin> subjects, RunPlan plan) {
    if (plan.only().isPresent()) {
      return List.of();
    }
    Lineup lineup = plan.pluginsUnderTest();
    List<Role> tested = new ArrayList<>();
    subjects.forEach(
        subject ->
            tested.add(Role.inStudy(subject).orElse(new Role(WaveletFamily.class, subject))));
    if (subjects.get(0) instanceof WaveletFamily) {
      Lineup.VARIED.forEach(
          kind -> lineup.of(kind).forEach(plugin -> tested.add(new Role(kind, plugin))));
      tested.add(new Role(Backend.class, lineup.backend()));
    }
    List<String> notes = new ArrayList<>();
    tested.forEach(role -> notes.addAll(Oddities.of(role)));
    Stream.concat(
            Role.installedInStudies().stream(),
            Plugins.installed(Backend.class).stream()
                .map(backend -> new Role(Backend.class, backend)))
        .filter(role -> !Role.isBuiltIn(role.plugin()))
        .filter(
            role -> tested.stream().noneMatch(other -> other.toString().equals(role.toString())))
        .forEach(role -> notes.add(role + " is installed, but is tested only when it is named"));
    return notes;
  }
}
