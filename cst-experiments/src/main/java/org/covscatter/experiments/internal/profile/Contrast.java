package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.scores.CorrectedTest;
import org.covscatter.experiments.internal.scores.Significance;
import org.covscatter.internal.math.Vectors;

/**
 * A family's paired difference from the reference, on one task.
 *
 * @param adjusted the p-value under Holm's correction for all the comparisons of its profile
 */
public record Contrast(
    String family, TaskResult taskResult, double difference, Significance test, double adjusted) {
  private static final double LEVEL = 0.05;

  /** Compares each family but the reference on each task. */
  static List<Contrast> all(List<String> families, String reference, List<TaskResult> taskResults) {
    List<Contrast> plain = new ArrayList<>();
    for (String family : families.stream().filter(name -> !name.equals(reference)).toList()) {
      for (TaskResult taskResult : taskResults) {
        double rounding = 1e-9 * taskResult.mean(reference);
        double[] differences =
            Arrays.stream(Vectors.plus(taskResult.errors(family), -1, taskResult.errors(reference)))
                .map(value -> Math.abs(value) <= rounding ? 0 : value)
                .toArray();
        plain.add(
            new Contrast(
                family,
                taskResult,
                Vectors.mean(differences),
                CorrectedTest.of(differences, taskResult.overlap()),
                Double.NaN));
      }
    }
    double[] adjusted = holm(plain.stream().mapToDouble(one -> one.test.p()).toArray());
    return IntStream.range(0, adjusted.length)
        .mapToObj(i -> plain.get(i).adjustedTo(adjusted[i]))
        .toList();
  }

  private Contrast adjustedTo(double p) {
    return new Contrast(family, taskResult, difference, test, p);
  }

  /**
   * Multiplies the i-th smallest of m p-values by m − i + 1, and keeps them in order (Holm, 1979).
   * A NaN stays, but counts.
   */
  static double[] holm(double[] p) {
    List<Integer> rising =
        IntStream.range(0, p.length).boxed().sorted(Comparator.comparingDouble(i -> p[i])).toList();
    double[] adjusted = new double[p.length];
    double floor = 0;
    for (int rank = 0; rank < p.length; rank++) {
      floor = Math.max(floor, Math.min(1, (p.length - rank) * p[rising.get(rank)]));
      adjusted[rising.get(rank)] = floor;
    }
    return adjusted;
  }

  /**
   * Returns −1 if the family is significantly better, 1 if it is significantly worse, and else 0.
   */
  int verdict() {
    return adjusted < LEVEL ? (int) Math.signum(difference) : 0;
  }
}
