package org.covscatter.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.covscatter.Settings;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * A transform's settings with its plugins as instances: all that fitting needs besides the data.
 */
public final class ResolvedSettings {
  private final Map<Setting, Object> values = new EnumMap<>(Setting.class);

  /** Finds the plugins. Each is given as its spec or as an instance. */
  public ResolvedSettings(Function<Setting, Object> given) {
    TransformLimits.requireShape(
        (int) given.apply(Setting.SCALES), (int) given.apply(Setting.LAYERS));
    for (Setting setting : Setting.values()) {
      Object value = given.apply(setting);
      if (setting == Setting.ESTIMATOR
          && value instanceof String spec
          && GraphSetting.isGraph(spec)) {
        value = new GraphEstimator(Spec.parse(spec));
      }
      values.put(
          setting,
          value instanceof String spec && setting.pluginKind().isPresent()
              ? Plugins.resolve(setting.pluginKind().get(), spec)
              : value);
    }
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
        .filter(setting -> setting.pluginKind().isPresent())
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

  CovarianceEstimator estimator() {
    return (CovarianceEstimator) get(Setting.ESTIMATOR);
  }

  boolean standardize() {
    return (boolean) get(Setting.STANDARDIZE);
  }

  private Object get(Setting setting) {
    return requireNonNull(values.get(setting));
  }
}
