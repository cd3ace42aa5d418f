package org.covscatter.bench.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;

/**
 * Something to time, through the public API and with the result's allocation.
 *
 * @param name its label
 * @param rows the rows transformed
 * @param fitRows the rows fitted on
 * @param features N
 * @param settings the transform
 * @param timed which part is timed
 */
public record Workload(
    String name, int rows, int fitRows, int features, Settings settings, Timed timed) {
  /** Checks the shape. */
  public Workload {
    if (rows < 1 || fitRows < 2 || features < 1) {
      throw InvalidInputException.of(
          "a workload needs at least 1 row and 1 feature, but got %d x %d", rows, features);
    }
  }

  /** Returns the workloads that the project's figures are measured on. */
  public static List<Workload> standard() {
    return List.of(
        new Workload(
            "deep", 1704, 1704, 68, settings("diffusion", 7, 4, "identity"), Timed.TRANSFORM),
        new Workload(
            "tall", 100_000, 100_000, 68, settings("monic", 4, 3, "mean"), Timed.TRANSFORM),
        new Workload(
            "large", 2000, 2000, 1000, settings("hann", 7, 2, "identity"), Timed.TRANSFORM),
        new Workload("row", 1, 1000, 62, settings("hann", 4, 3, "identity"), Timed.TRANSFORM),
        new Workload(
            "wide", 200, 200, 4000, settings("hann", 4, 2, "mean"), Timed.FIT_AND_TRANSFORM),
        new Workload("fit", 100_000, 100_000, 68, settings("hann", 4, 2, "identity"), Timed.FIT),
        new Workload("fit-large", 5000, 5000, 1000, settings("hann", 4, 2, "identity"), Timed.FIT),
        new Workload(
            "command", 500_000, 500_000, 68, settings("hann", 4, 2, "mean"), Timed.COMMAND),
        new Workload("search", 1034, 1034, 62, settings("hann", 4, 2, "identity"), Timed.SEARCH),
        new Workload(
            "groups", 80_000, 80_000, 20, settings("hann", 4, 2, "identity"), Timed.GROUPS),
        new Workload("profile", 2000, 2000, 64, settings("hann", 4, 2, "identity"), Timed.PROFILE),
        new Workload("local", 400, 400, 300, settings("heat-bands", 7, 3, "summary"), Timed.LOCAL));
  }

  /**
   * Returns the operations of a plain, dense transform: 2N² for each row and node but the root. It
   * is NaN for a fit, a command or a study, which do other work.
   */
  public double denseOperations() {
    if (timed == Timed.FIT || timed == Timed.COMMAND || timed.isStudy()) {
      return Double.NaN;
    }
    double nodes = 0;
    for (int layer = 1; layer < settings.layers(); layer++) {
      nodes += Math.pow(settings.scales(), layer);
    }
    return 2.0 * features * features * rows * nodes;
  }

  /** Makes data to time. Each row is 0.7 times one shared normal factor, plus unit normal noise. */
  static Matrix sample(int rows, int features) {
    SplittableRandom random = new SplittableRandom(0);
    Matrix.Builder sample = Matrix.builder(rows, features);
    double[] values = new double[features];
    for (int row = 0; row < rows; row++) {
      double shared = 0.7 * random.nextGaussian();
      Arrays.setAll(values, column -> shared + random.nextGaussian());
      sample.setRow(row, values, 0);
    }
    return sample.build();
  }

  private static Settings settings(String wavelets, int scales, int layers, String aggregation) {
    return Cst.builder()
        .wavelets(wavelets)
        .scales(scales)
        .layers(layers)
        .aggregation(aggregation)
        .build()
        .settings();
  }
}
