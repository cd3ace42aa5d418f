package org.covscatter.internal.builtin.aggregations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.Spectrum;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Spec;
import org.jspecify.annotations.Nullable;

/**
 * Each node after the filter exp(−λ/(g·count²)), where g is the operator's least eigenvalue above
 * 10⁻¹⁰. On a chain that is a Gaussian window, about {@code count} of which span the columns.
 */
public final class WindowsAggregation implements Aggregation {
  private final int count;
  private final @Nullable Smoother smoother;

  /** Creates the aggregation with 6 windows, which has yet to be bound to a model's spectrum. */
  public WindowsAggregation() {
    this(6, null);
  }

  private WindowsAggregation(int count, @Nullable Smoother smoother) {
    this.count = count;
    this.smoother = smoother;
  }

  @Override
  public String name() {
    return "windows";
  }

  @Override
  public String description() {
    return "Each node, averaged in windows of which about count span the graph: one feature for each input column";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("count", count);
  }

  @Override
  public WindowsAggregation configure(Spec spec) {
    spec.require(spec.integer("count") >= 1, "count", "1 or more");
    return new WindowsAggregation(spec.integer("count"), null);
  }

  @Override
  public Aggregation bindFilters(Backend.Filters filters, double[] eigenvalues) {
    double gap =
        Arrays.stream(eigenvalues).filter(lambda -> lambda > Spectrum.ZERO_SHARE).min().orElse(1);
    double[] responses =
        Arrays.stream(eigenvalues)
            .map(lambda -> Math.exp(-lambda / (gap * count * count)))
            .toArray();
    return new WindowsAggregation(count, new Smoother(filters.spectrum(), responses));
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return columns;
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    System.arraycopy(
        bound().apply(Arrays.copyOfRange(signal, from, from + length)), 0, features, at, length);
  }

  @Override
  public Optional<Batch> batched() {
    return Optional.ofNullable(smoother).map(filter -> filter::apply);
  }

  /** The filter is symmetric, and so its own adjoint. */
  @Override
  public Optional<Derivative> derivative() {
    return Optional.of((signal, weights) -> bound().apply(weights));
  }

  @Override
  public OptionalDouble lipschitz(int columns) {
    return OptionalDouble.of(1);
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.EQUIVARIANT;
  }

  private Smoother bound() {
    if (smoother == null) {
      throw new IllegalStateException(
          "windows needs a model's eigenvalues; call bindFilters(filters, eigenvalues) first");
    }
    return smoother;
  }
}
