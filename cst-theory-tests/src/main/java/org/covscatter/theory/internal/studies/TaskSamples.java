package org.covscatter.theory.internal.studies;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.theory.internal.numerics.FlatArrays;

/** Draws from a planted task by a seed. */
public final class TaskSamples {
  private TaskSamples() {}

  /** Returns a draw's values, classes and Bayes classes as one array. */
  public static double[] fingerprint(PlantedTask task, int rows, long seed) {
    PlantedRows drawn = task.sample(rows, random(seed));
    return DoubleStream.concat(
            Arrays.stream(FlatArrays.flatten(drawn.rows().toArray())),
            Stream.concat(drawn.classes().stream(), drawn.bayes().stream())
                .mapToDouble(label -> label.hashCode() % 1000))
        .toArray();
  }

  public static RandomGenerator random(long seed) {
    return new SplittableRandom(seed).split();
  }
}
