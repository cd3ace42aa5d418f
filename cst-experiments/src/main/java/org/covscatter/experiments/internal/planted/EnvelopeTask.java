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
 * Tests a family's depth: the loudness waves round the ring once or three times, from a random
 * start, so that the covariances are equal.
 */
public final class EnvelopeTask implements PlantedTask {
  private static final double DEPTH = 0.95;

  @Override
  public String name() {
    return "envelope";
  }

  @Override
  public String description() {
    return "Depth: the classes differ in how fast the loudness waves, and the covariances are equal";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public int layers() {
    return 3;
  }

  @Override
  public PlantedRows sample(int rows, RandomGenerator random) {
    // A row of variances for each start of the slow wave, and then of the fast one.
    double[][] variances =
        Matrices.of(
            2 * Ring.SIZE,
            shape ->
                Vectors.of(
                    Ring.SIZE,
                    column ->
                        1
                            + DEPTH
                                * StrictMath.cos(
                                    Ring.angle((shape < Ring.SIZE ? 1 : 3) * (column + shape)))));
    double[][] deviations =
        Matrices.of(
            variances.length, shape -> Arrays.stream(variances[shape]).map(Math::sqrt).toArray());
    int[] classes = random.ints(rows, 0, 2).toArray();
    Matrix white =
        Matrices.of(
            rows,
            Ring.SIZE,
            row ->
                Ring.noise(
                    deviations[classes[row] * Ring.SIZE + random.nextInt(Ring.SIZE)], random));
    // Every shape has the same variances in another order, so the likelihoods' determinants cancel.
    Matrix fits =
        Ring.dotProducts(
            Matrices.map(white, value -> value * value),
            Matrices.map(Matrix.of(variances), variance -> -0.5 / variance));
    return Ring.labeled(
        Ring.signals(Ring.dotProducts(white, Ring.WAVES), 2),
        List.of("slow", "fast"),
        classes,
        row -> {
          double[] rowFits = fits.row(row);
          return Ring.logSumExp(rowFits, Ring.SIZE, rowFits.length)
              > Ring.logSumExp(rowFits, 0, Ring.SIZE);
        });
  }
}
