package org.covscatter.theory.internal.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Race;

/** What a planted task promises of its draws. */
public final class TaskChecks {
  private static final int ROWS = 400;

  /**
   * Two draws of one distribution differ by so many standard errors about once in 10¹¹ comparisons.
   */
  private static final double DEVIATIONS = 7;

  private TaskChecks() {}

  /** Equal seeds give equal rows, on any thread, and all seeds give one distribution. */
  public static List<Measurement> draws(Plugin plugin, long seed) {
    PlantedTask task = (PlantedTask) plugin;
    String name = "the planted task " + task.name();
    double[] first = numbers(task, 30, seed);
    PlantedRows one = task.sample(ROWS, random(seed));
    PlantedRows other = task.sample(ROWS, random(seed + 1));
    if (one.rows().rows() != ROWS || other.rows().columns() != one.rows().columns()) {
      return List.of(
          Equalities.never(true, name + " gives another number of rows, or of columns,"));
    }
    String change = "the relative change of the rows that " + name + " draws from one seed";
    return List.of(
        Equalities.same(change, numbers(task, 30, seed), first, 0),
        Race.of(
            change,
            () -> () -> numbers(task, 30, seed),
            () -> () -> numbers(task, 30, seed + 1),
            1,
            0),
        Equalities.never(
            Arrays.deepEquals(one.rows().toArray(), other.rows().toArray()),
            name + " draws the same rows from another seed"),
        new Measurement(
            "the difference between two draws of " + name + ", in standard errors,",
            shift(one, other, new Random(seed)),
            DEVIATIONS,
            0));
  }

  /** Returns a draw's values and classes. */
  static double[] numbers(PlantedTask task, int rows, long seed) {
    PlantedRows drawn = task.sample(rows, random(seed));
    return DoubleStream.concat(
            Arrays.stream(Equalities.cells(drawn.rows().toArray())),
            Stream.concat(drawn.classes().stream(), drawn.bayes().stream())
                .mapToDouble(label -> label.hashCode() % 1000))
        .toArray();
  }

  static RandomGenerator random(long seed) {
    return new SplittableRandom(seed).split();
  }

  /**
   * Compares one class in two draws, along some of its own rows. Those lie in its main directions,
   * which move if a task draws its structure anew each time.
   */
  private static double shift(PlantedRows one, PlantedRows other, Random random) {
    String label = one.classes().get(random.nextInt(ROWS));
    List<double[]> first = ofClass(one, label);
    List<double[]> second = ofClass(other, label);
    double largest = 0;
    for (int probe = 0; probe < 4 && first.size() > 40 && second.size() > 40; probe++) {
      double[] direction = first.remove(first.size() - 1);
      for (DoubleUnaryOperator view : List.<DoubleUnaryOperator>of(value -> value, Math::abs)) {
        ToDoubleFunction<double[]> score = row -> view.applyAsDouble(Vectors.dot(row, direction));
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
    for (double own : first) {
      for (double theirs : second) {
        sum += Math.signum(own - theirs);
      }
    }
    return Math.abs(sum)
        / Math.sqrt((double) first.length * second.length * (first.length + second.length + 1) / 3);
  }
}
