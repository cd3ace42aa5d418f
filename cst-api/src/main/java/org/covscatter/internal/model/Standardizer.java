package org.covscatter.internal.model;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row into the root signal. The means are kept even where they aren't subtracted, since
 * readers fill missing values with them.
 */
public final class Standardizer implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double CONSTANT_BELOW = 1e-12;

  private final double[] means;
  private final double[] centres;
  private final double[] divisors;

  private final double @Nullable [] deviations;

  public Standardizer(double[] means, double[] divisors, boolean centred) {
    this(means, divisors, centred, null);
  }

  public Standardizer(
      double[] means, double[] divisors, boolean centred, double @Nullable [] deviations) {
    this.deviations = deviations;
    this.means = means;
    this.centres = centred ? means : new double[means.length];
    this.divisors = divisors;
  }

  /** Makes the standardiser for these moments. A constant column keeps the divisor 1. */
  public static Standardizer of(double[] means, double[] variances, boolean standardize) {
    double[] deviations = new double[means.length];
    boolean varies = false;
    for (int column = 0; column < means.length; column++) {
      double deviation = Math.sqrt(variances[column]);
      boolean constant = isConstant(means[column], variances[column]);
      deviations[column] = constant ? 1 : deviation;
      varies |= !constant;
    }
    if (!varies) {
      throw new InvalidInputException("the data has no variance: every column is constant");
    }
    return new Standardizer(
        means,
        standardize ? deviations : Vectors.of(means.length, column -> 1),
        standardize,
        deviations);
  }

  /** Tells whether a column varies by no more than rounding. */
  public static boolean isConstant(double mean, double variance) {
    return Math.sqrt(variance) <= CONSTANT_BELOW * Math.abs(mean);
  }

  public double[] means() {
    return means.clone();
  }

  /**
   * Returns each column's standard deviation, or 1 if it is constant. An older model that doesn't
   * standardise has none.
   */
  public Optional<double[]> deviations() {
    return Optional.ofNullable(deviations).map(double[]::clone);
  }

  public double[] divisors() {
    return divisors.clone();
  }

  /**
   * Writes one row's root signal, and refuses a value that is not usable. In errors, rows are
   * numbered as if {@code firstRow} others came before the matrix.
   */
  public void read(Matrix rows, long firstRow, int row, double[] signal, int at) {
    rows.copyRow(row, signal, at);
    if (!standardize(signal, at)) {
      // Scans from the top, so that the same cell is named whichever thread met a bad one first.
      TransformLimits.requireFinite(rows, firstRow);
    }
  }

  /** Does the same for rows that lie in a buffer, from its index 0 on. */
  public void read(DoubleBuffer rows, int row, double[] signal, int at) {
    rows.get(row * means.length, signal, at, means.length);
    if (!standardize(signal, at)) {
      TransformLimits.requireFinite(
          Matrix.of(rows.slice(row * means.length, means.length), 1, means.length), row);
    }
  }

  /** Standardises in place, and tells whether every value was usable. */
  private boolean standardize(double[] signal, int at) {
    // The JIT compiler takes many cells at a time only where all arrays share one index.
    if (at == 0
        && TransformLimits.isUsable(Math.sqrt(Vectors.sumOfSquares(signal, 0, centres.length)))) {
      for (int column = 0; column < centres.length; column++) {
        signal[column] = (signal[column] - centres[column]) / divisors[column];
      }
      return true;
    }
    boolean usable = true;
    for (int column = 0; column < centres.length; column++) {
      double value = signal[at + column];
      usable &= TransformLimits.isUsable(value);
      signal[at + column] = (value - centres[column]) / divisors[column];
    }
    return usable;
  }
}
