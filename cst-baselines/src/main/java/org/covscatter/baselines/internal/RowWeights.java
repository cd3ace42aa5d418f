package org.covscatter.baselines.internal;

import java.util.Arrays;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * How much each train row counts, scaled to a mean of 1. Weighted ridge regression is the plain one
 * on rows that are centred at their weighted mean, and then multiplied by the roots of their
 * weights.
 */
public final class RowWeights {
  public static final RowWeights EQUAL = new RowWeights(new double[0]);

  /** Empty if all rows count alike. */
  private final double[] roots;

  private RowWeights(double[] roots) {
    this.roots = roots;
  }

  /** Refuses weights that are not finite and above 0. */
  public static RowWeights of(double[] weights) {
    double mean = Vectors.mean(weights);
    if (!Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(mean))) {
      throw new InvalidInputException("each row's weight must be a finite number above 0");
    }
    return Arrays.stream(weights).allMatch(weight -> weight == weights[0])
        ? EQUAL
        : new RowWeights(Vectors.of(weights.length, row -> Math.sqrt(weights[row] / mean)));
  }

  boolean areEqual() {
    return roots.length == 0;
  }

  double root(int row) {
    return areEqual() ? 1 : roots[row];
  }

  double of(int row) {
    return root(row) * root(row);
  }

  /** Multiplies each row's value by the root of its weight. The result may be the given array. */
  double[] scaled(double[] values) {
    return areEqual() ? values : Vectors.of(values.length, row -> values[row] * roots[row]);
  }

  double[] unscaled(double[] values) {
    return areEqual() ? values : Vectors.of(values.length, row -> values[row] / roots[row]);
  }

  double mean(double[] values) {
    return Vectors.mean(scaled(scaled(values)));
  }

  /** Returns the values less their weighted mean, and then {@link #scaled}. */
  double[] centred(double[] values) {
    return scaled(Vectors.minus(values, mean(values)));
  }

  double[] columnMeans(Matrix rows) {
    if (areEqual()) {
      return Matrices.columnMeans(rows);
    }
    double[] means = new double[rows.columns()];
    for (int row = 0; row < rows.rows(); row++) {
      Vectors.addScaled(means, of(row) / rows.rows(), rows.row(row));
    }
    return means;
  }

  /**
   * Turns a dual solution on the scaled rows into a factor for each row's kernel value. The factors
   * sum to 0, which moves the kernel's centring into the intercept.
   */
  double[] kernelFactors(double[] solution) {
    double[] factors = scaled(solution);
    double mean = Vectors.sum(factors, 0, factors.length) / factors.length;
    return areEqual()
        ? Vectors.minus(factors, mean)
        : Vectors.of(factors.length, row -> factors[row] - mean * of(row));
  }
}
