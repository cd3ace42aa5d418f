package org.covscatter.internal.builtin.aggregations;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;

/** U(x) = ‖x‖/√N. By the triangle inequality its Lipschitz constant is 1/√N. */
public final class NormAggregation implements Aggregation {
  @Override
  public String name() {
    return "norm";
  }

  @Override
  public String description() {
    return "Each node's root mean square";
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return List.of("norm");
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    features[at] = Math.sqrt(Vectors.sumOfSquares(signal, from, length) / length);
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
        (signal, weights) -> {
          double norm = Vectors.norm(signal);
          return Vectors.times(norm > 0 ? weights[0] / norm / Math.sqrt(signal.length) : 0, signal);
        });
  }
}
