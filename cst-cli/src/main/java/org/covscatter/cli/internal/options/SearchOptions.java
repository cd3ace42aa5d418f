package org.covscatter.cli.internal.options;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.covscatter.experiments.Study;
import org.covscatter.internal.settings.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * The options that list the values to search for each setting. A list replaces the method's default
 * list, so a single value fixes the setting.
 */
public final class SearchOptions {
  private final Map<String, OptionSpec> lists = new TreeMap<>();
  private final OptionSpec noStandardize =
      TransformOptions.negatedFlag(Setting.STANDARDIZE).order(299).build();

  @Spec
  void declare(CommandSpec command) {
    for (Setting setting : Setting.values()) {
      if (setting.valueType() != Boolean.class) {
        String defaults =
            switch (setting) {
              case WAVELETS -> "all that are installed, but for those that run only when named";
              case LAYERS -> setting.searched() + "; for a network's hidden layers, 1,2";
              default -> setting.searched();
            };
        add(setting.key(), TransformOptions.label(setting) + ",...", setting.help(), defaults);
      }
    }
    add("alpha", "A,...", "The weights of the L2 penalty", "1,10,100,200");
    add(
        "link",
        "identity,log",
        "Fit ridge and the transforms to the target, or to its logarithm",
        "identity");
    add(
        "readout",
        "SPEC,...",
        "What predicts the target from a transform: ridge or kernel",
        "ridge");
    add(
        "cross-fit",
        "K,...",
        "The parts for cross-fitting the train rows' features, or 0 for none",
        "10 under scaling=log with fewer than ten fit rows for each column, and else 0");

    add("components", "K,...", "The components of pca and kpca", "10,20,50");
    lists.values().forEach(command::addOption);
    command.addOption(noStandardize);
  }

  private void add(String name, String label, String help, String defaults) {
    lists.put(
        name,
        OptionSpec.builder("--" + name)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel(label)
            .order(200 + lists.size())
            .description(help + " (default: " + defaults + ").")
            .build());
  }

  /** Returns a builder that searches the given values. */
  public Study.Builder builder() {
    Study.Builder builder = Study.builder().standardize(!noStandardize.<Boolean>getValue());
    lists.forEach(
        (setting, option) -> {
          List<String> values = option.getValue();
          if (values != null) {
            builder.search(setting, String.join(",", values));
          }
        });
    return builder;
  }
}
