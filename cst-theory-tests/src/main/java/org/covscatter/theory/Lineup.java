package org.covscatter.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.theory.internal.measure.Role;

/** The plugins under test: those given, and for each kind with none given, the installed ones. */
record Lineup(List<Plugin> given) {
  static final Lineup INSTALLED = new Lineup(List.of());

  /** The kinds that vary from case to case. */
  static final List<Class<? extends Plugin>> VARIED =
      List.of(
          CovarianceOperator.class,
          Nonlinearity.class,
          Aggregation.class,
          CovarianceEstimator.class,
          PruningPolicy.class);

  Lineup and(List<? extends Plugin> more) {
    return new Lineup(Stream.concat(given.stream(), more.stream()).toList());
  }

  /** Adds the default plugin of each varied kind for which none is given. */
  Lineup withDefaults() {
    List<Plugin> defaults = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      setting
          .pluginKind()
          .filter(kind -> VARIED.contains(kind) && given.stream().noneMatch(kind::isInstance))
          .ifPresent(kind -> defaults.add(Plugins.resolve(kind, setting.standard().toString())));
    }
    return and(defaults);
  }

  /**
   * The methods, readouts and planted tasks that were given. The installed ones are not tested
   * unasked.
   */
  List<Role> inStudies() {
    return given.stream().flatMap(plugin -> Role.inStudy(plugin).stream()).toList();
  }

  /** The backend that was given last, or else the default. */
  Backend backend() {
    return given.stream()
        .filter(Backend.class::isInstance)
        .map(Backend.class::cast)
        .reduce((earlier, later) -> later)
        .orElseGet(Backends::standard);
  }

  <P extends Plugin> List<P> of(Class<P> kind) {
    List<P> chosen = given.stream().filter(kind::isInstance).map(kind::cast).toList();
    return chosen.isEmpty() ? Plugins.installed(kind) : chosen;
  }
}
