package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.ranks.Holm;
import org.covscatter.experiments.internal.scores.CorrectedTest;
import org.covscatter.experiments.internal.scores.Significance;
import org.covscatter.internal.math.Vectors;

/**
 * A family's paired difference from the reference, on one task.
 *
 * @param holmP the p-value under Holm's correction for all the comparisons of its profile
 */
public record Contrast(
    String family, TaskResult taskResult, double difference, Significance test, double holmP) {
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
                CorrectedTest.of(differences, taskResult.testPerLearningRow()),
                Double.NaN));
      }
    }
    double[] holmP = Holm.adjust(plain.stream().mapToDouble(one -> one.test.p()).toArray());
    return IntStream.range(0, holmP.length)
        .mapToObj(i -> plain.get(i).adjustedTo(holmP[i]))
        .toList();
  }

  private Contrast adjustedTo(double p) {
    return new Contrast(family, taskResult, difference, test, p);
  }

  /**
   * Returns −1 if the family is significantly better, 1 if it is significantly worse, and else 0.
   */
  int verdict() {
    return holmP < LEVEL ? (int) Math.signum(difference) : 0;
  }
}
