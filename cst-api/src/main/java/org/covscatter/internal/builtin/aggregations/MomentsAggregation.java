package org.covscatter.internal.builtin.aggregations;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;

/**
 * The mean and the population standard deviation. They measure orthogonal parts of x, along the
 * constant vector and across it, so together they have the Lipschitz constant 1/√N.
 */
public final class MomentsAggregation implements Aggregation {
  @Override
  public String name() {
    return "moments";
  }

  @Override
  public String description() {
    return "Each node's mean and population standard deviation";
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return List.of("mean", "std");
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    double mean = Vectors.sum(signal, from, length) / length;
    double squares = 0;
    for (int i = from; i < from + length; i++) {
      squares += (signal[i] - mean) * (signal[i] - mean);
    }
    features[at] = mean;
    features[at + 1] = Math.sqrt(squares / length);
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
          double[] moments = new double[2];
          apply(signal, 0, signal.length, moments, 0);
          // A constant signal is a kink, and its deviation is rounding noise with no direction.
          boolean constant = moments[1] <= 1e-12 * Math.abs(moments[0]);
          double spread = constant ? 0 : weights[1] / moments[1];
          return Vectors.of(
              signal.length, i -> (weights[0] + spread * (signal[i] - moments[0])) / signal.length);
        });
  }
}
