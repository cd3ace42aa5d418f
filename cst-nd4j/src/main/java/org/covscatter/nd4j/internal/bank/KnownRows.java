package org.covscatter.nd4j.internal.bank;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.covscatter.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The fitted rows' coordinates on the eigenvectors, which decomposing their Gram matrix gives for
 * nothing. Wide tables are usually transformed right after their fit, and need not be projected
 * again.
 *
 * <p>A row is recognised by its products with two random vectors. One that is δ of its length away
 * from a fitted row passes for it with a probability near (1e-14/δ)², so no difference beyond
 * rounding does.
 */
public final class KnownRows {
  private static final double ROUNDING = 1e-14;

  private final double[] firstProbe;
  private final double[] secondProbe;
  private final double[] firstProducts;
  private final double[] secondProducts;
  private final double[] norms;
  private final double[][] coordinates;

  public KnownRows(int rows, int size) {
    SplittableRandom random = new SplittableRandom(size);
    firstProbe = Vectors.of(size, i -> random.nextDouble(-1, 1));
    secondProbe = Vectors.of(size, i -> random.nextDouble(-1, 1));
    firstProducts = new double[rows];
    secondProducts = new double[rows];
    norms = new double[rows];
    coordinates = new double[rows][];
  }

  /** Takes note of one fitted row. Different threads may give different rows. */
  public void see(int row, double[] signal) {
    firstProducts[row] = Vectors.dot(firstProbe, signal);
    secondProducts[row] = Vectors.dot(secondProbe, signal);
  }

  void setCoordinates(IntFunction<double[]> coordinatesOfRow) {
    Arrays.setAll(coordinates, coordinatesOfRow);
    Arrays.setAll(norms, row -> Vectors.norm(coordinates[row]));
  }

  /**
   * Returns the coordinates of the signal at the start of the array, or null if it is no fitted
   * row. They are not a copy.
   */
  public double @Nullable [] find(double[] signal) {
    double first = Vectors.dot(firstProbe, signal);
    double second = Vectors.dot(secondProbe, signal);
    for (int row = 0; row < norms.length; row++) {
      double tolerance = ROUNDING * norms[row];
      if (Math.abs(first - firstProducts[row]) <= tolerance
          && Math.abs(second - secondProducts[row]) <= tolerance) {
        return coordinates[row];
      }
    }
    return null;
  }
}
