package org.covscatter.cli;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.Cst;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of one transform. What is not given keeps the library's default. */
final class TransformOptions {
  @Option(
      names = "--wavelets",
      paramLabel = "SPEC",
      order = 200,
      description =
          "The family, such as diffusion or hann:overlap=4 (default: hann). See 'cst plugins'.")
  private @Nullable String wavelets;

  @Option(
      names = "--scales",
      paramLabel = "J",
      order = 201,
      description = "The number of filters, 2 to 32 (default: 4).")
  private @Nullable Integer scales;

  @Option(
      names = "--layers",
      paramLabel = "L",
      order = 202,
      description = "The number of layers, the input included (default: 2).")
  private @Nullable Integer layers;

  @Option(
      names = "--operator",
      paramLabel = "SPEC",
      order = 203,
      description = "How the covariance becomes an operator (default: inverted).")
  private @Nullable String operator;

  @Option(
      names = "--nonlinearity",
      paramLabel = "SPEC",
      order = 204,
      description = "What follows each filter (default: abs).")
  private @Nullable String nonlinearity;

  @Option(
      names = "--aggregation",
      paramLabel = "SPEC",
      order = 205,
      description = "What is kept of each node, such as mean (default: identity).")
  private @Nullable String aggregation;

  @Option(
      names = "--pruning",
      paramLabel = "SPEC",
      order = 206,
      description = "Which nodes are kept, such as energy:tau=0.1 (default: none).")
  private @Nullable String pruning;

  @Option(
      names = "--estimator",
      paramLabel = "SPEC",
      order = 207,
      description = "The covariance estimator (default: sample).")
  private @Nullable String estimator;

  @Option(
      names = "--no-standardize",
      order = 208,
      description = "Neither centre nor scale the columns.")
  private boolean raw;

  boolean anyGiven() {
    return raw
        || Stream.of(
                wavelets, scales, layers, operator, nonlinearity, aggregation, pruning, estimator)
            .anyMatch(Objects::nonNull);
  }

  Cst.Builder builder(int threads, Streams streams) {
    return applyTo(Cst.builder())
        .threads(threads)
        .onWarning(warning -> streams.note("warning: " + warning));
  }

  Cst.Builder applyTo(Cst.Builder builder) {
    Optional.ofNullable(wavelets).ifPresent(builder::wavelets);
    Optional.ofNullable(scales).ifPresent(builder::scales);
    Optional.ofNullable(layers).ifPresent(builder::layers);
    Optional.ofNullable(operator).ifPresent(builder::operator);
    Optional.ofNullable(nonlinearity).ifPresent(builder::nonlinearity);
    Optional.ofNullable(aggregation).ifPresent(builder::aggregation);
    Optional.ofNullable(pruning).ifPresent(builder::pruning);
    Optional.ofNullable(estimator).ifPresent(builder::estimator);
    return builder.standardize(!raw);
  }
}
