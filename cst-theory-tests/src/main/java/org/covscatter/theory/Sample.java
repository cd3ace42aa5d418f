package org.covscatter.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.theory.internal.numerics.Spectra;

/**
 * A recipe for awkward test data, as {@link Generators#samples} draws it. jqwik shrinks the recipe
 * and not the values, so a counterexample remains data of a known shape.
 *
 * @param rows the number of rows T, at least 2
 * @param columns the number of columns N, at least 1
 * @param shape the way in which the data is awkward
 * @param scale the values' order of magnitude, above 0
 * @param seed the seed of the random values
 */
public record Sample(int rows, int columns, Shape shape, double scale, long seed) {
  /** Kinds of data, the plainest first. */
  public enum Shape {
    /** Normal values that share one factor. */
    CORRELATED,
    /** Covariance eigenvalues that come in equal groups. */
    REPEATED_EIGENVALUES,
    /** Groups of nearly equal eigenvalues, which differ by a share of 1e-15 to 1e-3. */
    CLOSE_EIGENVALUES,
    /** Eigenvalues that fall over 14 orders of magnitude, so that the smallest can count as 0. */
    FALLING_EIGENVALUES,
    /** About half of the columns are constant, though never the first. */
    CONSTANT_COLUMNS,
    /** Cauchy values, which have no variance to converge to. */
    HEAVY_TAILS,
    /** Each column in its own unit, up to a million times smaller than the scale. */
    MIXED_UNITS
  }

  /** Checks the sizes and the scale. */
  public Sample {
    if (rows < 2 || columns < 1 || !(scale > 0)) {
      throw InvalidInputException.of(
          "a sample needs 2 rows, 1 column and a scale above 0, but got %d, %d and %s",
          rows, columns, scale);
    }
  }

  /** Returns the T × N data, the same each time. No column has the mean 0. */
  public Matrix matrix() {
    Random random = new Random(seed);
    double[][] values =
        switch (shape) {
          case REPEATED_EIGENVALUES, CLOSE_EIGENVALUES, FALLING_EIGENVALUES -> withSpectrum(random);
          case CORRELATED, CONSTANT_COLUMNS, HEAVY_TAILS, MIXED_UNITS -> withFactor(random);
        };
    for (int column = 0; column < columns; column++) {
      boolean constant = shape == Shape.CONSTANT_COLUMNS && column > 0 && random.nextBoolean();
      double unit = shape == Shape.MIXED_UNITS ? Math.pow(10, -6 * random.nextDouble()) : 1;
      double mean = random.nextGaussian();
      for (double[] row : values) {
        row[column] = scale * unit * (mean + (constant ? 0 : row[column]));
      }
    }
    return Matrix.of(values);
  }

  private double[][] withFactor(Random random) {
    double[] loadings = Vectors.normal(columns, random);
    double[][] values = new double[rows][];
    for (int row = 0; row < rows; row++) {
      values[row] = Vectors.plus(Vectors.normal(columns, random), random.nextGaussian(), loadings);
      if (shape == Shape.HEAVY_TAILS) {
        values[row] = Vectors.times(1 / random.nextGaussian(), values[row]);
      }
    }
    return values;
  }

  /** Σᵢ √(T·wᵢ)·uᵢvᵢᵀ, with centred orthonormal uᵢ, has exactly the covariance Σᵢ wᵢvᵢvᵢᵀ. */
  private double[][] withSpectrum(Random random) {
    int rank = Math.min(columns, rows - 1);
    List<double[]> scores = new ArrayList<>(List.of(Vectors.unit(Vectors.of(rows, row -> 1))));
    List<double[]> directions = new ArrayList<>();
    double[][] values = new double[rows][columns];
    double level = 1;
    for (int i = 0; i < rank; i++) {
      double[] score = Spectra.orthogonalTo(scores, random, rows);
      double[] direction = Spectra.orthogonalTo(directions, random, columns);
      scores.add(score);
      directions.add(direction);
      double gap = shape == Shape.CLOSE_EIGENVALUES ? Math.pow(10, random.nextDouble(-15, -3)) : 0;
      for (int row = 0; row < rows; row++) {
        values[row] =
            Vectors.plus(values[row], Math.sqrt(rows * level * (1 - gap)) * score[row], direction);
      }
      if (shape == Shape.FALLING_EIGENVALUES) {
        level *= Math.pow(10, -28 * random.nextDouble() / rank);
      } else if (random.nextInt(3) == 0) {
        level *= random.nextDouble();
      }
    }
    return values;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d rows x %d columns, %s, scale %.0e, data seed %d",
        rows,
        columns,
        shape.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        scale,
        seed);
  }
}
