package org.covscatter.cli.internal.options;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covscatter.Cst;
import org.covscatter.Settings;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.settings.SpecLists;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** An option for each setting of one transform. What is not given keeps the library's default. */
public final class TransformOptions {
  private final Map<Setting, OptionSpec> options = new EnumMap<>(Setting.class);

  private final Function<Setting, Optional<String>> defaults;

  private final boolean takesLists;

  /** Offers every setting. */
  public TransformOptions() {
    this(setting -> Optional.of(setting.standard().toString()));
  }

  /** Offers the settings for which a default is described. */
  public TransformOptions(Function<Setting, Optional<String>> defaults) {
    this(defaults, false);
  }

  private TransformOptions(Function<Setting, Optional<String>> defaults, boolean takesLists) {
    this.defaults = defaults;
    this.takesLists = takesLists;
  }

  /** Offers every setting as a list of values, to be read with {@link #combinationsOver}. */
  public static TransformOptions forSweeps() {
    return new TransformOptions(setting -> Optional.of("the workload's"), true);
  }

  @Spec
  void declare(CommandSpec command) {
    for (Setting setting : Setting.values()) {
      if (defaults.apply(setting).isEmpty()) {
        continue;
      }
      OptionSpec.Builder option =
          setting.valueType() == Boolean.class
              ? negatedFlag(setting)
              : OptionSpec.builder("--" + setting.key())
                  .type(setting.valueType())
                  .paramLabel(label(setting))
                  .description(
                      setting.help()
                          + " (default: "
                          + defaults.apply(setting).orElseThrow()
                          + ").");
      if (takesLists && setting.valueType() != Boolean.class) {
        option
            .type(List.class)
            .auxiliaryTypes(setting.valueType())
            .splitRegex(setting.pluginKind().isPresent() ? "" : ",");
      }
      OptionSpec built = option.order(200 + options.size()).build();
      options.put(setting, built);
      command.addOption(built);
    }
  }

  static OptionSpec.Builder negatedFlag(Setting setting) {
    return OptionSpec.builder("--no-" + setting.key())
        .type(boolean.class)
        .initialValue(false)
        .description("Don't " + setting.help().toLowerCase(Locale.ROOT) + ".");
  }

  static String label(Setting setting) {
    return setting.pluginKind().isPresent() ? "SPEC" : "N";
  }

  /** Tells whether any of the options was given. */
  public boolean anyGiven() {
    return options.keySet().stream().anyMatch(setting -> given(setting).isPresent());
  }

  /** Returns a builder with the given settings, whose notes go to standard error. */
  public Cst.Builder builder(Streams streams) {
    return Cst.builder()
        .settings(appliedTo(Setting.collect(Setting::standard)))
        .onEachNote(streams::printNote);
  }

  /** Returns {@code base}, with each setting that was given as an option replaced. */
  public Settings appliedTo(Settings base) {
    return Setting.collect(setting -> given(setting).orElse(setting.of(base)));
  }

  /** Returns {@code base} with each combination of the values that were given. */
  public List<Settings> combinationsOver(Settings base) {
    List<Settings> all = List.of(base);
    for (Setting setting : Setting.values()) {
      Object given = given(setting).orElse(setting.of(base));
      List<?> listed = given instanceof List<?> list ? list : List.of(given);
      List<?> values =
          setting.pluginKind().isPresent()
              ? SpecLists.split(listed.stream().map(String::valueOf).toList())
              : listed;
      all =
          all.stream()
              .flatMap(settings -> values.stream().map(value -> setting.with(settings, value)))
              .toList();
    }
    return all;
  }

  /** Returns the value that was given for a setting. */
  public Optional<Object> given(Setting setting) {
    Object value = options.containsKey(setting) ? options.get(setting).getValue() : null;
    return value instanceof Boolean off
        ? Optional.<Object>of(false).filter(unused -> off)
        : Optional.ofNullable(value);
  }
}
