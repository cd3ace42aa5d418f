package org.covscatter.internal.builtin.aggregations;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Spec;

/**
 * Quantiles of a node: level q lies at place q·(N − 1) of its sorted values, interpolated linearly.
 */
public final class QuantilesAggregation implements Aggregation {
  private final double[] levels;

  /** The quartiles. */
  public QuantilesAggregation() {
    this(new double[] {0.25, 0.5, 0.75});
  }

  private QuantilesAggregation(double[] levels) {
    this.levels = levels;
  }

  @Override
  public String name() {
    return "quantiles";
  }

  @Override
  public String description() {
    return "Quantiles of each node, interpolated linearly";
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("levels", levels);
  }

  @Override
  public QuantilesAggregation configure(Spec spec) {
    double[] given = spec.numbers("levels");
    spec.require(
        Arrays.stream(given).filter(q -> q >= 0 && q <= 1).map(Math::abs).distinct().count()
            == given.length,
        "levels",
        "different numbers from 0 to 1, such as 0.1/0.5/0.9");
    return new QuantilesAggregation(given);
  }

  /** Names each level by its percentage: q25, q50, q97.5. */
  @Override
  public List<String> outputs(List<String> columns) {
    return Arrays.stream(levels)
        .mapToObj(q -> BigDecimal.valueOf(q).movePointRight(2).stripTrailingZeros())
        .map(percent -> "q" + percent.toPlainString())
        .toList();
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    double[] sorted = Arrays.copyOfRange(signal, from, from + length);
    Arrays.sort(sorted);
    for (int i = 0; i < levels.length; i++) {
      double rank = levels[i] * (length - 1);
      int below = (int) rank;
      double next = sorted[Math.min(below + 1, length - 1)];
      features[at + i] = sorted[below] + (rank - below) * (next - sorted[below]);
    }
  }

  /**
   * Sorting is non-expansive, and interpolation is a matrix W, so the constant is at most ‖W‖. Its
   * square is at most the largest row sum of WWᵀ, with equality when no two levels share a place.
   */
  @Override
  public OptionalDouble lipschitz(int columns) {
    double largest = 0;
    for (double level : levels) {
      int below = (int) (level * (columns - 1));
      double sum = 0;
      for (double other : levels) {
        for (int rank = below; rank <= below + 1; rank++) {
          sum += weight(level, rank, columns) * weight(other, rank, columns);
        }
      }
      largest = Math.max(largest, sum);
    }
    return OptionalDouble.of(Math.sqrt(largest));
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.INVARIANT;
  }

  private static double weight(double level, int rank, int columns) {
    return Math.max(0, 1 - Math.abs(level * (columns - 1) - rank));
  }

  @Override
  public Optional<Derivative> derivative() {
    return Optional.of(
        (signal, weights) -> {
          double[] sorted = signal.clone();
          Arrays.sort(sorted);
          double[] gradient = new double[signal.length];
          for (int i = 0; i < levels.length; i++) {
            int below = (int) (levels[i] * (signal.length - 1));
            for (int rank = below; rank <= Math.min(below + 1, signal.length - 1); rank++) {
              share(
                  weights[i] * weight(levels[i], rank, signal.length),
                  sorted[rank],
                  signal,
                  gradient);
            }
          }
          return gradient;
        });
  }

  /** Shares a weight equally among the entries that hold a value. */
  private static void share(double weight, double value, double[] signal, double[] gradient) {
    int ties = 0;
    for (double entry : signal) {
      ties += entry == value ? 1 : 0;
    }
    for (int i = 0; i < signal.length; i++) {
      gradient[i] += signal[i] == value ? weight / ties : 0;
    }
  }
}
