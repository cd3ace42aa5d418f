package org.covscatter.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.covscatter.experiments.Study;
import picocli.CommandLine.Option;

/** The settings that are searched. Each list replaces a method's own, so one value pins it. */
final class GridOptions {
  @Option(
      names = "--wavelets",
      paramLabel = "SPEC,...",
      order = 200,
      description = "The wavelet families, in place of all that are installed.")
  private List<String> wavelets = new ArrayList<>();

  @Option(
      names = "--scales",
      paramLabel = "J,...",
      order = 201,
      description = "The numbers of filters (default: 4,5,6,7).")
  private List<String> scales = new ArrayList<>();

  @Option(
      names = "--layers",
      paramLabel = "L,...",
      order = 202,
      description =
          "A transform's layers, the input included (default: 2,3,4), or a network's hidden layers (default: 1,2).")
  private List<String> layers = new ArrayList<>();

  @Option(
      names = "--operator",
      paramLabel = "SPEC,...",
      order = 203,
      description = "The covariance operators (default: normalized,inverted).")
  private List<String> operator = new ArrayList<>();

  @Option(
      names = "--nonlinearity",
      paramLabel = "SPEC,...",
      order = 204,
      description = "What follows each filter (default: abs).")
  private List<String> nonlinearity = new ArrayList<>();

  @Option(
      names = "--aggregation",
      paramLabel = "SPEC,...",
      order = 205,
      description = "What is kept of each node (default: identity).")
  private List<String> aggregation = new ArrayList<>();

  @Option(
      names = "--pruning",
      paramLabel = "SPEC,...",
      order = 206,
      description = "Which nodes are kept (default: none).")
  private List<String> pruning = new ArrayList<>();

  @Option(
      names = "--estimator",
      paramLabel = "SPEC,...",
      order = 207,
      description = "A transform's covariance estimators (default: sample).")
  private List<String> estimator = new ArrayList<>();

  @Option(
      names = "--alpha",
      paramLabel = "A,...",
      order = 208,
      description = "The weights of the L2 penalty (default: 1,10,100,200).")
  private List<String> alpha = new ArrayList<>();

  @Option(
      names = "--link",
      paramLabel = "identity,log",
      order = 209,
      description =
          "Fit ridge and the transforms to the target, or to its logarithm (default: identity).")
  private List<String> link = new ArrayList<>();

  @Option(
      names = "--components",
      paramLabel = "K,...",
      order = 210,
      description = "The components of pca and kpca (default: 10,20,50).")
  private List<String> components = new ArrayList<>();

  @Option(
      names = "--no-standardize",
      order = 211,
      description = "Neither centre nor scale the columns.")
  private boolean raw;

  Study.Builder builder(int threads) {
    Study.Builder builder = Study.builder().threads(threads).standardize(!raw);
    Map<String, List<String>> settings =
        Map.ofEntries(
            Map.entry("wavelets", wavelets),
            Map.entry("scales", scales),
            Map.entry("layers", layers),
            Map.entry("operator", operator),
            Map.entry("nonlinearity", nonlinearity),
            Map.entry("aggregation", aggregation),
            Map.entry("pruning", pruning),
            Map.entry("estimator", estimator),
            Map.entry("alpha", alpha),
            Map.entry("link", link),
            Map.entry("components", components));
    new TreeMap<>(settings)
        .forEach(
            (setting, values) -> {
              if (!values.isEmpty()) {
                builder.search(setting, String.join(",", values));
              }
            });
    return builder;
  }
}
