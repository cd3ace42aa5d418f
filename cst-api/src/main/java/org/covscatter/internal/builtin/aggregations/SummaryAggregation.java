package org.covscatter.internal.builtin.aggregations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;

/**
 * The mean, the root mean square and the largest value. The first two change by at most ‖δ‖/√N each
 * and the last by ‖δ‖, so together they have the Lipschitz constant √(1 + 2/N).
 */
public final class SummaryAggregation implements Aggregation {
  @Override
  public String name() {
    return "summary";
  }

  @Override
  public String description() {
    return "Each node's mean, root mean square and largest value";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return List.of("mean", "rms", "max");
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    double sum = 0;
    double squares = 0;
    double largest = signal[from];
    int i = from;
    // Four values at a time, so that the processor need not wait for one step before it starts the
    // next.
    for (; i < from + length - 3; i += 4) {
      double a = signal[i];
      double b = signal[i + 1];
      double c = signal[i + 2];
      double d = signal[i + 3];
      sum += (a + b) + (c + d);
      squares += (a * a + b * b) + (c * c + d * d);
      if (a > largest
          || b > largest
          || c > largest
          || d > largest) { // Rare, and so cheaper than Math.max on all.
        largest = Math.max(largest, Math.max(Math.max(a, b), Math.max(c, d)));
      }
    }
    for (; i < from + length; i++) {
      sum += signal[i];
      squares += signal[i] * signal[i];
      largest = Math.max(largest, signal[i]);
    }
    features[at] = sum / length;
    features[at + 1] = Math.sqrt(squares / length);
    features[at + 2] = largest;
  }

  @Override
  public OptionalDouble lipschitz(int columns) {
    return OptionalDouble.of(Math.sqrt(1 + 2.0 / columns));
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.INVARIANT;
  }

  /** Entries that tie for the largest value share its weight. */
  @Override
  public Optional<Derivative> derivative() {
    return Optional.of(
        (signal, weights) -> {
          double[] summary = new double[3];
          apply(signal, 0, signal.length, summary, 0);
          long ties = Arrays.stream(signal).filter(value -> value == summary[2]).count();
          double spread = summary[1] > 0 ? weights[1] / summary[1] : 0;
          return Vectors.of(
              signal.length,
              i ->
                  (weights[0] + spread * signal[i]) / signal.length
                      + (signal[i] == summary[2] ? weights[2] / (double) ties : 0));
        });
  }
}
