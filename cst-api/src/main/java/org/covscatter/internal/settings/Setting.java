package org.covscatter.internal.settings;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.covscatter.Settings;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/**
 * The table of a transform's settings. The builder, the model file, the command's options, the
 * search, the benchmarks and the Spark stage all go through it. A new setting needs a last line
 * here, with a default that keeps the earlier behaviour, a component of {@link Settings}, and a
 * method of the builder.
 */
@SuppressWarnings("ImmutableEnumChecker") // The defaults are texts, numbers and flags.
public enum Setting {
  WAVELETS(
      WaveletFamily.class,
      "hann",
      Settings::wavelets,
      "The wavelet family, such as diffusion or hann:overlap=4"),
  SCALES(Integer.class, 4, Settings::scales, "The number of filters, from 2 to 32"),
  LAYERS(Integer.class, 2, Settings::layers, "The number of layers, the input included"),
  OPERATOR(
      CovarianceOperator.class,
      "inverted",
      Settings::operator,
      "How variances are placed on the filters' axis"),
  NONLINEARITY(
      Nonlinearity.class, "abs", Settings::nonlinearity, "The function applied after each filter"),
  AGGREGATION(
      Aggregation.class,
      "identity",
      Settings::aggregation,
      "What is kept of each node, such as mean"),
  PRUNING(
      PruningPolicy.class,
      "none",
      Settings::pruning,
      "Which nodes are kept, such as energy:tau=0.1"),
  ESTIMATOR(
      CovarianceEstimator.class, "sample", Settings::estimator, "How the covariance is estimated"),
  STANDARDIZE(Boolean.class, true, Settings::standardize, "Centre and scale the columns");

  private final Class<?> type;
  private final Object standard;
  private final Function<Settings, Object> accessor;
  private final String help;

  Setting(Class<?> type, Object standard, Function<Settings, Object> accessor, String help) {
    this.type = type;
    this.standard = standard;
    this.accessor = accessor;
    this.help = help;
  }

  /** Returns the settings that have the given value for each setting. */
  public static Settings collect(Function<Setting, Object> values) {
    return new Settings(
        (String) values.apply(WAVELETS),
        (int) values.apply(SCALES),
        (int) values.apply(LAYERS),
        (String) values.apply(OPERATOR),
        (String) values.apply(NONLINEARITY),
        (String) values.apply(AGGREGATION),
        (String) values.apply(PRUNING),
        (String) values.apply(ESTIMATOR),
        (boolean) values.apply(STANDARDIZE));
  }

  /** Returns its name in JSON, in the command's options and in Spark. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the type of its value: String for a plugin's spec, Integer or Boolean. */
  public Class<?> valueType() {
    return standard.getClass();
  }

  /** Returns the kind of plugin that it chooses, if it chooses one. */
  public Optional<Class<? extends Plugin>> pluginKind() {
    return Plugin.class.isAssignableFrom(type)
        ? Optional.of(type.asSubclass(Plugin.class))
        : Optional.empty();
  }

  /**
   * Tells whether it is newer than the first model files, which then lack it and mean its default.
   */
  public boolean isNewerThanModelFiles() {
    return compareTo(STANDARDIZE) > 0;
  }

  /** Returns its default value. */
  public Object standard() {
    return standard;
  }

  /**
   * Returns the values that a search tries unless told otherwise: the paper's grid, or the default.
   */
  public String searched() {
    return switch (this) {
      case SCALES -> "4,5,6,7";
      case LAYERS -> "2,3,4";
      case OPERATOR -> "normalized,inverted";
      default -> standard.toString();
    };
  }

  /** Returns what it means, as the start of a sentence. */
  public String help() {
    return help;
  }

  /** Returns its value in these settings. */
  public Object of(Settings settings) {
    return accessor.apply(settings);
  }

  /** Returns these settings with another value for this one. */
  public Settings with(Settings settings, Object value) {
    return collect(setting -> setting == this ? value : setting.of(settings));
  }
}
