package org.covscatter.internal.math;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.words.Text;

/**
 * Turns a graph on the columns into the spectrum that stands in for their covariance: that of
 * ℓ_max·I − L, for the graph's Laplacian L and its largest eigenvalue ℓ_max.
 */
public final class Laplacians {
  private static final double LARGEST_WEIGHT = 1e140;

  private Laplacians() {}

  /**
   * Returns the weights made exactly symmetric, and refuses any that are negative or too large.
   * Errors call the graph {@code subject}.
   */
  public static Matrix requireWeights(Matrix given, String subject) {
    Matrix weights = SymmetricMatrices.symmetrized(given, subject);
    for (int row = 0; row < weights.rows(); row++) {
      for (int column = 0; column < row; column++) {
        if (!(weights.get(row, column) >= 0 && weights.get(row, column) <= LARGEST_WEIGHT)) {
          throw InvalidInputException.of(
              "%s's weight between %s and %s is %s, but must be from 0 to 1e140",
              subject,
              Text.quote(given.columnNames().get(column)),
              Text.quote(given.columnNames().get(row)),
              weights.get(row, column));
        }
      }
    }
    return weights;
  }

  /** Counts the pairs of columns whose weight is above 0. */
  public static long edges(Matrix weights) {
    return IntStream.range(0, weights.rows())
        .mapToLong(
            row -> Arrays.stream(weights.row(row), 0, row).filter(weight -> weight > 0).count())
        .sum();
  }

  /** Checks the graph that an estimator gave for so many columns, and returns its spectrum. */
  public static Spectrum ofEstimate(
      Matrix estimate, int columns, String estimator, Function<Matrix, Spectrum> decompose) {
    Matrix weights = requireWeights(estimate, "the " + estimator + " graph");
    if (weights.rows() != columns) {
      throw InvalidInputException.of(
          "the estimator %s gives a graph of %d nodes for %d columns",
          estimator, weights.rows(), columns);
    }
    // A single column has no edge, and only the constant signal.
    return columns == 1
        ? Spectrum.of(Matrix.of(new double[][] {{1}}), new double[] {1}, 0)
        : spectrum(weights, decompose);
  }

  /** Returns the spectrum of a graph whose weights have been checked. */
  public static Spectrum spectrum(Matrix weights, Function<Matrix, Spectrum> decompose) {
    int size = weights.columns();
    if (edges(weights) == 0) {
      throw new InvalidInputException("the graph has no edge between the data's columns");
    }
    Spectrum frequencies =
        decompose.apply(
            Matrices.of(
                size,
                size,
                node -> {
                  double[] row = Vectors.times(-1, weights.row(node));
                  row[node] = 0;
                  row[node] = -Vectors.sum(row, 0, size);
                  return row;
                }));
    double[] falling = frequencies.variances();
    return Spectrum.of(
        frequencies
            .eigenvectors()
            .selectRows(IntStream.range(0, size).map(i -> size - 1 - i).toArray()),
        Vectors.of(size, i -> falling[0] - falling[size - 1 - i]),
        0);
  }
}
