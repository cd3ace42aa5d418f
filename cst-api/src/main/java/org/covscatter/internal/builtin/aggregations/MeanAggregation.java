package org.covscatter.internal.builtin.aggregations;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;

/** U(x) = Σx/N, whose norm is 1/√N. */
public final class MeanAggregation implements Aggregation {
  @Override
  public String name() {
    return "mean";
  }

  @Override
  public String description() {
    return "Each node's mean";
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return List.of("mean");
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    features[at] = Vectors.sum(signal, from, length) / length;
  }

  @Override
  public OptionalDouble lipschitz(int columns) {
    return OptionalDouble.of(1 / Math.sqrt(columns));
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.INVARIANT;
  }

  @Override
  public Optional<Derivative> derivative() {
    return Optional.of(
        (signal, weights) -> Vectors.of(signal.length, i -> weights[0] / signal.length));
  }
}
