package org.covscatter.theory.internal.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.studies.StudyCase;
import org.covscatter.theory.internal.studies.TaskSamples;

/**
 * Among the rows for which the Bayes rule names a class, no other class is more frequent. If one
 * were, a rule that named it instead would make fewer errors.
 */
public final class BayesRuleCheck {
  /** By Hoeffding's inequality, a true rule is this far behind under once in 10¹⁰ comparisons. */
  private static final double STANDARD_ERRORS = 7;

  /** A rule that is this far ahead of every other class needs no more rows. */
  private static final double CLEAR_LEAD = 4;

  /** Enough to expose a reversed rule whose true error is 46%. */
  private static final int MOST_DRAWS = 10;

  /** How much more often one class is the true one than the class that the rule names. */
  private record Excess(String named, String truth, double standardErrors) {}

  private BayesRuleCheck() {}

  /** Tells whether a planted task gives the classes of its Bayes rule. */
  public static boolean hasRule(Plugin task) {
    return !((PlantedTask) task).sample(30, TaskSamples.random(0)).bayes().isEmpty();
  }

  /** Returns no measurement if the task has no rule. */
  public static List<Measurement> check(StudyCase studyCase) {
    PlantedTask task = (PlantedTask) studyCase.role().plugin();
    RandomGenerator random = TaskSamples.random(studyCase.seed());
    Map<String, Map<String, Integer>> confusion = new TreeMap<>();
    Excess worst;
    int draws = 0;
    do {
      PlantedRows drawn = task.sample(PlantedTask.DRAW_ROWS, random);
      if (drawn.bayes().isEmpty()) {
        return List.of();
      }
      for (int row = 0; row < drawn.classes().size(); row++) {
        confusion
            .computeIfAbsent(drawn.bayes().get(row), named -> new TreeMap<>())
            .merge(drawn.classes().get(row), 1, Integer::sum);
      }
      worst = largestExcess(confusion);
    } while (++draws < MOST_DRAWS
        && worst.standardErrors() > -CLEAR_LEAD
        && worst.standardErrors() <= STANDARD_ERRORS);
    return List.of(
        new Measurement(
            Text.format(
                "where the Bayes rule of the planted task %s names '%s', the excess of rows of the class '%s' over rows of that class, in standard errors,",
                task.name(), worst.named(), worst.truth()),
            Math.max(0, worst.standardErrors()),
            STANDARD_ERRORS,
            0));
  }

  /** {@code confusion} counts the rows by the class that is named, and then by their true class. */
  private static Excess largestExcess(Map<String, Map<String, Integer>> confusion) {
    List<Excess> excesses = new ArrayList<>();
    confusion.forEach(
        (named, counts) -> {
          int right = counts.getOrDefault(named, 0);
          counts.forEach(
              (truth, count) -> {
                if (!truth.equals(named)) {
                  excesses.add(
                      new Excess(named, truth, (count - right) / Math.sqrt(count + right)));
                }
              });
        });
    String any = confusion.keySet().iterator().next();
    return excesses.stream()
        .max(Comparator.comparingDouble(Excess::standardErrors))
        .orElse(new Excess(any, any, Double.NEGATIVE_INFINITY));
  }
}
