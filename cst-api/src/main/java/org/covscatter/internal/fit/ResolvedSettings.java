package org.covscatter.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covscatter.Settings;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/**
 * A transform's settings with its plugins as instances: all that fitting needs besides the data.
 */
public final class ResolvedSettings {
  private final Map<Setting, Object> values = new EnumMap<>(Setting.class);

  private final SpectrumSource source;

  /** Finds the plugins. Each is given as its spec or as an instance. */
  public ResolvedSettings(Function<Setting, Object> given, Optional<GivenGraph> graph) {
    TransformLimits.requireShape(
        (int) given.apply(Setting.SCALES), (int) given.apply(Setting.LAYERS));
    for (Setting setting : EnumSet.complementOf(EnumSet.of(Setting.ESTIMATOR))) {
      Object value = given.apply(setting);
      values.put(
          setting,
          value instanceof String spec && setting.pluginKind().isPresent()
              ? Plugins.resolve(setting.pluginKind().get(), spec)
              : value);
    }
    TransformLimits.requireBranches(nonlinearity());
    source = SpectrumSource.of(given.apply(Setting.ESTIMATOR), graph);
    values.put(
        Setting.ESTIMATOR,
        source instanceof SpectrumSource.FromEstimator ? source.estimator() : source.spec());
  }

  /** Returns where the spectrum comes from. */
  public SpectrumSource source() {
    return source;
  }

  /**
   * Refuses an aggregation that doesn't take the columns, and a false shortcut, before any
   * decomposition.
   */
  void requireSuited(InputColumns columns) {
    aggregation().bind(columns.names());
    DeclarationChecks.checkKeepsAll(pruning(), scales(), layers());
  }

  /** Returns the keys of the settings whose plugins would give way to a user's of the same name. */
  List<String> yielding() {
    return plugins().entrySet().stream()
        .filter(entry -> entry.getValue().yieldsName())
        .map(entry -> entry.getKey().key())
        .toList();
  }

  /** Returns the settings, with each plugin as its full spec. */
  public Settings settings() {
    return Setting.collect(
        setting -> get(setting) instanceof Plugin plugin ? plugin.spec().toString() : get(setting));
  }

  /** Returns each setting's plugin. */
  Map<Setting, Plugin> plugins() {
    Map<Setting, Plugin> plugins = new EnumMap<>(Setting.class);
    values.keySet().stream()
        .filter(setting -> get(setting) instanceof Plugin)
        .forEach(setting -> plugins.put(setting, (Plugin) get(setting)));
    return plugins;
  }

  WaveletFamily wavelets() {
    return (WaveletFamily) get(Setting.WAVELETS);
  }

  int scales() {
    return (int) get(Setting.SCALES);
  }

  int layers() {
    return (int) get(Setting.LAYERS);
  }

  CovarianceOperator operator() {
    return (CovarianceOperator) get(Setting.OPERATOR);
  }

  Nonlinearity nonlinearity() {
    return (Nonlinearity) get(Setting.NONLINEARITY);
  }

  Aggregation aggregation() {
    return (Aggregation) get(Setting.AGGREGATION);
  }

  PruningPolicy pruning() {
    return (PruningPolicy) get(Setting.PRUNING);
  }

  boolean pruningIgnoresNorms() {
    return pruning().keepsAll() || pruning().ignoresNorms();
  }

  boolean standardize() {
    return (boolean) get(Setting.STANDARDIZE);
  }

  private Object get(Setting setting) {
    return requireNonNull(values.get(setting));
  }
}
