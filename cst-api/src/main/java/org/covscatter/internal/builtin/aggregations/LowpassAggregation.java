package org.covscatter.internal.builtin.aggregations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;

/** U(x) = H₀x. */
public final class LowpassAggregation implements Aggregation {
  private final Optional<Backend.Filters> filters;

  /** Creates the aggregation, which has yet to be bound to a model's filters. */
  public LowpassAggregation() {
    this(Optional.empty());
  }

  private LowpassAggregation(Optional<Backend.Filters> filters) {
    this.filters = filters;
  }

  @Override
  public String name() {
    return "lowpass";
  }

  @Override
  public String description() {
    return "Each node, smoothed by the filter h0: one feature for each input column";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Aggregation bindFilters(Backend.Filters fitted) {
    return new LowpassAggregation(Optional.of(fitted));
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return columns;
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    System.arraycopy(
        smoothed(Arrays.copyOfRange(signal, from, from + length)), 0, features, at, length);
  }

  /** The filter is symmetric, and so its own adjoint. */
  @Override
  public Optional<Derivative> derivative() {
    return Optional.of((signal, weights) -> smoothed(weights));
  }

  @Override
  public OptionalDouble lipschitz(int columns) {
    return filters.stream()
        .flatMapToDouble(bank -> Arrays.stream(bank.responses().row(0)))
        .map(Math::abs)
        .max();
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.EQUIVARIANT;
  }

  private double[] smoothed(double[] signal) {
    return filters
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "lowpass needs a model's filters; call bindFilters first"))
        .apply(0, signal);
  }
}
