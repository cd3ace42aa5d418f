package org.covscatter.theory.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.math.Vectors;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.measure.ConcurrentCalls;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.studies.StudyCase;
import org.covscatter.theory.internal.studies.TaskSamples;

/** Checks the rows that a planted task draws. */
public final class TaskChecks {
  private static final int ROWS = 400;

  /**
   * Two draws of one distribution differ by so many standard errors about once in 10¹¹ comparisons.
   */
  private static final double STANDARD_ERRORS = 7;

  private TaskChecks() {}

  /** Equal seeds give equal rows, on any thread, and all seeds give one distribution. */
  public static List<Measurement> draws(StudyCase studyCase) {
    PlantedTask task = (PlantedTask) studyCase.role().plugin();
    long seed = studyCase.seed();
    String name = "the planted task " + task.name();
    double[] first = TaskSamples.fingerprint(task, 30, seed);
    PlantedRows firstDraw = task.sample(ROWS, TaskSamples.random(seed));
    PlantedRows secondDraw = task.sample(ROWS, TaskSamples.random(seed + 1));
    if (firstDraw.rows().rows() != ROWS
        || secondDraw.rows().columns() != firstDraw.rows().columns()) {
      return List.of(
          Equalities.never(true, name + " gives another number of rows, or of columns,"));
    }
    String change = "the relative change of the rows that " + name + " draws from one seed";
    return List.of(
        Equalities.same(change, TaskSamples.fingerprint(task, 30, seed), first, 0),
        ConcurrentCalls.of(
            change,
            () -> () -> TaskSamples.fingerprint(task, 30, seed),
            () -> () -> TaskSamples.fingerprint(task, 30, seed + 1),
            1,
            0),
        Equalities.never(
            Arrays.deepEquals(firstDraw.rows().toArray(), secondDraw.rows().toArray()),
            name + " draws the same rows from another seed"),
        new Measurement(
            "the difference between two draws of " + name + ", in standard errors,",
            shift(firstDraw, secondDraw, new Random(seed)),
            STANDARD_ERRORS,
            0));
  }

  /**
   * Compares one class in two draws, by projecting its rows onto a few of them. Such rows lie near
   * the class's main directions, which move if a task draws its structure anew each time.
   */
  private static double shift(PlantedRows firstDraw, PlantedRows secondDraw, Random random) {
    String label = firstDraw.classes().get(random.nextInt(ROWS));
    List<double[]> first = ofClass(firstDraw, label);
    List<double[]> second = ofClass(secondDraw, label);
    double largest = 0;
    for (int probe = 0; probe < 4 && first.size() > 40 && second.size() > 40; probe++) {
      double[] direction = first.remove(first.size() - 1);
      for (DoubleUnaryOperator transform :
          List.<DoubleUnaryOperator>of(value -> value, Math::abs)) {
        ToDoubleFunction<double[]> score =
            row -> transform.applyAsDouble(Vectors.dot(row, direction));
        largest =
            Math.max(
                largest,
                rankSum(
                    first.stream().mapToDouble(score).toArray(),
                    second.stream().mapToDouble(score).toArray()));
      }
    }
    return largest;
  }

  private static List<double[]> ofClass(PlantedRows drawn, String label) {
    return IntStream.range(0, drawn.classes().size())
        .filter(row -> drawn.classes().get(row).equals(label))
        .mapToObj(drawn.rows()::row)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns Mann and Whitney's statistic in standard errors, which heavy tails don't disturb. */
  private static double rankSum(double[] first, double[] second) {
    double sum = 0;
    for (double x : first) {
      for (double y : second) {
        sum += Math.signum(x - y);
      }
    }
    return Math.abs(sum)
        / Math.sqrt((double) first.length * second.length * (first.length + second.length + 1) / 3);
  }
}
