package org.covscatter.experiments.internal.planted;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * A task whose classes differ in the variance of some waves: it is 1 − c times the usual in the
 * first, and 1 + c times in the second.
 */
abstract class EnergyTask implements PlantedTask {
  private static final double DECADES = 3;

  /** Returns c for the waves of one frequency. */
  abstract double change(int frequency);

  List<String> classes() {
    return List.of("weak", "strong");
  }

  @Override
  public final boolean yieldsName() {
    return true;
  }

  @Override
  public final PlantedRows sample(int rows, RandomGenerator random) {
    double[] changes = Vectors.of(Ring.SIZE, wave -> change(Ring.frequency(wave)));
    double[][] deviations =
        Matrices.of(
            2,
            side -> Vectors.of(Ring.SIZE, wave -> Math.sqrt(1 + (2 * side - 1) * changes[wave])));
    int[] classes = random.ints(rows, 0, 2).toArray();
    Matrix weights =
        Matrices.of(rows, Ring.SIZE, row -> Ring.noise(deviations[classes[row]], random));
    // Twice the log-likelihood ratio is linear in the squared weights.
    double[] slopes =
        Vectors.of(Ring.SIZE, wave -> 1 / (1 - changes[wave]) - 1 / (1 + changes[wave]));
    double threshold =
        Arrays.stream(changes).map(change -> Math.log((1 + change) / (1 - change))).sum();
    return Ring.labeled(
        Ring.signals(weights, DECADES),
        classes(),
        classes,
        row -> {
          double[] squares = new double[Ring.SIZE];
          Vectors.addSquares(squares, weights.row(row));
          return Vectors.dot(squares, slopes) > threshold;
        });
  }
}
