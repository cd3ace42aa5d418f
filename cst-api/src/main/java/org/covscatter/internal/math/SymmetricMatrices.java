package org.covscatter.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;

/** Checks and decomposes the N × N matrices that callers and plugins bring. */
public final class SymmetricMatrices {
  /** The relative asymmetry that is tolerated: enough for a matrix computed in 32 bits. */
  public static final double ASYMMETRY = 1e-6;

  private static final int MOST_COLUMNS = 32_000;

  /** An estimate, its sums and its decomposition are about this many such matrices on the heap. */
  private static final int COPIES = 5;

  private SymmetricMatrices() {}

  /** Refuses data whose covariance and whose Gram matrix are both too large to decompose. */
  public static void requireDecomposable(int rows, int columns) {
    if (Math.min(rows, columns) > MOST_COLUMNS) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "the data has %,d rows and %,d columns; one of them must be at most %,d",
          rows,
          columns,
          MOST_COLUMNS);
    }
  }

  /** Refuses a size whose matrices would not fit. {@code subject} is what needs them. */
  public static void requireRoom(String subject, int size) {
    double bytes = (double) COPIES * Double.BYTES * size * size;
    if (size > MOST_COLUMNS || bytes > Runtime.getRuntime().maxMemory()) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%s needs matrices of %,d x %<,d, which is too large: %s; use fewer columns, or %s or ledoit-wolf",
          subject,
          size,
          size > MOST_COLUMNS
              ? Message.of("the limit is %,d columns", MOST_COLUMNS)
              : Message.of(
                  "they take about %,.0f MB of Java heap (%s)", bytes / 1e6, UserOption.HEAP),
          UserOption.ESTIMATOR.with("sample"));
    }
  }

  /** Returns (A + Aᵀ)/2, and refuses a matrix that isn't square, finite and nearly symmetric. */
  public static Matrix symmetrized(Matrix matrix, String subject) {
    int size = matrix.columns();
    if (size == 0 || matrix.rows() != size) {
      throw InvalidInputException.of(
          "%s must be square, but is %d x %d", subject, matrix.rows(), size);
    } else if (!Matrices.isFinite(matrix)) {
      throw InvalidInputException.of("%s has a value that is missing or not finite", subject);
    }
    double largest = largest(matrix);
    return Matrices.of(
        size,
        size,
        row ->
            Vectors.of(
                size,
                column -> {
                  if (Math.abs(matrix.get(row, column) - matrix.get(column, row))
                      > ASYMMETRY * largest) {
                    throw InvalidInputException.of(
                        "%s is not symmetric between %s and %s",
                        subject,
                        Text.quote(matrix.columnNames().get(row)),
                        Text.quote(matrix.columnNames().get(column)));
                  }
                  return matrix.get(row, column) / 2 + matrix.get(column, row) / 2;
                }));
  }

  /**
   * Decomposes an estimate, with 0 for its negative eigenvalues. Errors call it {@code subject}.
   */
  public static Spectrum decomposeClipped(
      Matrix estimate, String subject, Backend backend, int threads) {
    Matrix matrix = symmetrized(estimate, subject);
    int size = matrix.columns();
    double unit = largest(matrix);
    // A backend refuses negative eigenvalues. None is below minus the Frobenius norm, so that shift
    // lifts all.
    double shift =
        unit == 0
            ? 1
            : unit
                * Math.sqrt(
                    Vectors.sum(
                        Matrices.squaredNorms(Matrices.map(matrix, cell -> cell / unit)), 0, size));
    Spectrum lifted =
        backend.decompose(
            Matrices.of(
                size, size, row -> Vectors.plus(matrix.row(row), shift, Vectors.basis(size, row))),
            threads);
    if (lifted.variances()[0] - shift <= 1e-12 * shift) {
      throw InvalidInputException.of("%s has no eigenvalue above 0", subject);
    }
    return lifted.mapVariances(variance -> Math.max(0, variance - shift));
  }

  private static double largest(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToDouble(row -> Arrays.stream(matrix.row(row)).map(Math::abs).max().orElse(0))
        .max()
        .orElse(0);
  }
}
