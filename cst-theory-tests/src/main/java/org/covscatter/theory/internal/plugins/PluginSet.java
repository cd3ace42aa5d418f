package org.covscatter.theory.internal.plugins;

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
import org.covscatter.spi.WaveletFamily;

/** The plugins under test: those given, and for each kind with none given, the installed ones. */
public record PluginSet(List<Plugin> given) {
  public static final PluginSet INSTALLED = new PluginSet(List.of());

  /** The kinds that vary from case to case. */
  public static final List<Class<? extends Plugin>> VARIED_KINDS =
      List.of(
          CovarianceOperator.class,
          Nonlinearity.class,
          Aggregation.class,
          CovarianceEstimator.class,
          PruningPolicy.class);

  public PluginSet and(List<? extends Plugin> more) {
    return new PluginSet(Stream.concat(given.stream(), more.stream()).toList());
  }

  /** Adds the default plugin of each varied kind for which none is given. */
  public PluginSet withDefaults() {
    List<Plugin> defaults = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      setting
          .pluginKind()
          .filter(kind -> VARIED_KINDS.contains(kind) && given.stream().noneMatch(kind::isInstance))
          .ifPresent(kind -> defaults.add(Plugins.resolve(kind, setting.standard().toString())));
    }
    return and(defaults);
  }

  /**
   * The methods, readouts and planted tasks that were given. Installed ones are tested only when
   * they are named.
   */
  public List<PluginRole> studyPlugins() {
    return given.stream().flatMap(plugin -> PluginRole.ofStudyPlugin(plugin).stream()).toList();
  }

  /** The backend that was given last, or else the default. */
  public Backend backend() {
    return given.stream()
        .filter(Backend.class::isInstance)
        .map(Backend.class::cast)
        .reduce((earlier, later) -> later)
        .orElseGet(Backends::standard);
  }

  public <P extends Plugin> List<P> of(Class<P> kind) {
    List<P> chosen = given.stream().filter(kind::isInstance).map(kind::cast).toList();
    return chosen.isEmpty() ? Plugins.installed(kind) : chosen;
  }

  /** Tells whether a family, or a plugin of one of the {@link #VARIED_KINDS} kinds, was given. */
  public boolean hasTransformPlugin() {
    return given.stream()
        .anyMatch(
            plugin ->
                plugin instanceof WaveletFamily
                    || VARIED_KINDS.stream().anyMatch(kind -> kind.isInstance(plugin)));
  }
}
