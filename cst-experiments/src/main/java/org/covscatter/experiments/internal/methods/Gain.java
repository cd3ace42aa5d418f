package org.covscatter.experiments.internal.methods;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.search.Average;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.math.Vectors;

/** By how much one average's held-out loss is below another's, over the rows or the groups. */
record Gain(double mean, double standardError) {
  /**
   * The standard error grows by the factor 1 + FEW_ROWS/rows, since a few rows understate their
   * spread and flatter the winner.
   */
  private static final double FEW_ROWS = 20;

  static Gain of(Average candidate, Average baseline, Fold fold) {
    double[] gains = byGroup(Vectors.plus(baseline.losses(), -1, candidate.losses()), fold);
    return new Gain(
        Vectors.mean(gains),
        (1 + FEW_ROWS / gains.length) * Vectors.deviation(gains) / Math.sqrt(gains.length - 1.0));
  }

  boolean exceeds(double standardErrors) {
    return mean > standardErrors * standardError;
  }

  /**
   * Averages a value of each of the last labeled rows within groups, whose rows are no separate
   * evidence.
   */
  private static double[] byGroup(double[] values, Fold fold) {
    List<Integer> groups =
        Stream.concat(fold.train().groups().stream(), fold.validation().groups().stream())
            .skip((long) fold.train().size() + fold.validation().size() - values.length)
            .toList();
    Map<Integer, DoubleSummaryStatistics> sums = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .forEach(
            row ->
                sums.computeIfAbsent(groups.get(row), group -> new DoubleSummaryStatistics())
                    .accept(values[row]));
    return sums.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
  }
}
