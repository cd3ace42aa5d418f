package org.covscatter.experiments.internal.planted;

import java.util.List;
import java.util.random.RandomGenerator;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Tests a family's localisation: one class has a spike at a random column, and less noise, so that
 * the covariances are equal.
 */
public final class SpikeTask implements PlantedTask {
  private static final double HEIGHT = 4;

  /** The variance of the noise beside a spike: 1 − HEIGHT²/64. */
  private static final double REST = 0.75;

  @Override
  public String name() {
    return "spike";
  }

  @Override
  public String description() {
    return "Localisation: one class has a spike at a random column, and the covariances are equal";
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
    double[][] deviations =
        Matrices.of(
            2, spiked -> Vectors.of(Ring.SIZE, column -> spiked == 1 ? Math.sqrt(REST) : 1));
    int[] classes = random.ints(rows, 0, 2).toArray();
    Matrix white =
        Matrices.of(
            rows,
            Ring.SIZE,
            row -> {
              double[] values = Ring.noise(deviations[classes[row]], random);
              values[random.nextInt(Ring.SIZE)] +=
                  classes[row] * (random.nextBoolean() ? HEIGHT : -HEIGHT);
              return values;
            });
    return Ring.labeled(
        Ring.signals(Ring.dotProducts(white, Ring.WAVES), 2),
        List.of("even", "spiked"),
        classes,
        row -> logLikelihoodRatio(white.row(row)) > 0);
  }

  /** The spiked class is a mixture over the spike's 64 places and two signs. */
  private static double logLikelihoodRatio(double[] white) {
    double[] fits =
        Vectors.of(2 * Ring.SIZE, i -> (i % 2 == 0 ? 1 : -1) * white[i / 2] * HEIGHT / REST);
    double energy = Vectors.dot(white, white);
    return Ring.logSumExp(fits, 0, fits.length)
        - Math.log(fits.length)
        + (energy - (energy + HEIGHT * HEIGHT) / REST - Ring.SIZE * Math.log(REST)) / 2;
  }
}
