package org.covscatter.blas.internal;

import static org.covscatter.blas.internal.Blas.AS_STORED;
import static org.covscatter.blas.internal.Blas.LOWER;
import static org.covscatter.blas.internal.Blas.ROW_MAJOR;
import static org.covscatter.blas.internal.Blas.call;
import static org.covscatter.blas.internal.Blas.packed;
import static org.covscatter.blas.internal.Blas.run;

import org.covscatter.InvalidInputException;

/**
 * The decompositions that the project uses, on row-major matrices. Callers hold a {@link
 * BlasThreads}.
 */
public final class Lapack {
  /** The largest N to decompose, since LAPACK counts its workspace of 2N² cells in an int. */
  public static final int LARGEST_DECOMPOSITION = 32_000;

  // The constants of cblas.h.
  private static final int COLUMN_MAJOR = 102;
  private static final int ANY_DIAGONAL = 131;
  private static final int FROM_LEFT = 141;

  /**
   * A row-major lower triangle is a column-major upper one, which saves LAPACKE a transposition.
   */
  private static final byte UPPER = 'U';

  /** What LAPACKE returns when its own allocation fails. */
  private static final int NO_WORKSPACE = -1010;

  private static final int LAPACK_BLOCK = 64;

  private Lapack() {}

  /**
   * Returns the eigenvalues, ascending, of the symmetric matrix whose lower triangle is given. The
   * matrix is overwritten: if {@code vectors}, by the eigenvectors, one a row.
   */
  public static double[] eigen(int size, NativeArray matrix, boolean vectors) {
    if (size > LARGEST_DECOMPOSITION) {
      throw InvalidInputException.of(
          "this needs the eigenvalues of a matrix of %,d rows, past the limit of %,d",
          size, LARGEST_DECOMPOSITION);
    }
    long address = packed(matrix, size, size);
    byte job = (byte) (vectors ? 'V' : 'N');
    try (Scratch scratch = new Scratch()) {
      NativeArray values = scratch.array(1, size);
      // The workspace that dsyevd documents, with room to reduce the matrix in blocks. From a
      // scratch, it is not paged in afresh.
      int cells =
          1
              + (6 + 2 * LAPACK_BLOCK) * size
              + (vectors ? 2 * size * size + LAPACK_BLOCK * (LAPACK_BLOCK + 1) : 0);
      int indexCount = 3 + 5 * size;
      long work = scratch.array(1, cells).address(0);
      long indices = scratch.array(1, indexCount).address(0);
      require(
          "dsyevd",
          call(
              blas ->
                  blas.LAPACKE_dsyevd_work(
                      COLUMN_MAJOR,
                      job,
                      UPPER,
                      size,
                      address,
                      size,
                      values.address(0),
                      work,
                      cells,
                      indices,
                      indexCount)));
      return values.get(0, size);
    }
  }

  /**
   * Returns the {@code count} largest eigenvalues, ascending, and writes their eigenvectors, one a
   * row. The matrix is given by its lower triangle, which is overwritten.
   */
  public static double[] leadingEigen(
      int size, NativeArray matrix, int count, NativeArray vectors) {
    long address = packed(matrix, size, size);
    long found = packed(vectors, count, size);
    try (Scratch scratch = new Scratch()) {
      NativeArray values = scratch.array(1, size);
      // Room for the number of eigenvalues found, and for two integers on each.
      NativeArray integers = scratch.array(1, 1L + size);
      require(
          "dsyevr",
          call(
              blas ->
                  blas.LAPACKE_dsyevr(
                      COLUMN_MAJOR,
                      (byte) 'V',
                      (byte) 'I',
                      UPPER,
                      size,
                      address,
                      size,
                      0,
                      0,
                      size - count + 1,
                      size,
                      0,
                      integers.address(0),
                      values.address(0),
                      found,
                      size,
                      integers.address(1))));
      return values.get(0, count);
    }
  }

  /**
   * Reduces the symmetric matrix whose lower triangle is given to Q·M·Qᵀ, where M is tridiagonal.
   * That is about half of the work of finding eigenvectors. The matrix is overwritten by Qᵀ.
   */
  public static Tridiagonal tridiagonalize(int size, NativeArray matrix) {
    long address = packed(matrix, size, size);
    try (Scratch scratch = new Scratch()) {
      NativeArray bands = scratch.array(3, size);
      long reflectors = bands.address(2L * size);
      int cells = LAPACK_BLOCK * size;
      long work = scratch.array(1, cells).address(0);
      require(
          "dsytrd",
          call(
              blas ->
                  blas.LAPACKE_dsytrd_work(
                      COLUMN_MAJOR,
                      UPPER,
                      size,
                      address,
                      size,
                      bands.address(0),
                      bands.address(size),
                      reflectors,
                      work,
                      cells)));
      require(
          "dorgtr",
          call(
              blas ->
                  blas.LAPACKE_dorgtr_work(
                      COLUMN_MAJOR, UPPER, size, address, size, reflectors, work, cells)));
      return new Tridiagonal(bands.get(0, size), bands.get(size, size - 1));
    }
  }

  /**
   * A symmetric matrix that is 0 except on its diagonal and beside it.
   *
   * @param beside entry i joins the rows i and i + 1
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Tridiagonal(double[] diagonal, double[] beside) {}

  /**
   * Solves A·x = y for each of the first {@code count} rows y of {@code vectors}, in place. A is
   * given by its lower triangle, which is overwritten.
   *
   * @return false, with nothing solved, unless A is positive definite
   */
  public static boolean solve(int size, NativeArray matrix, int count, NativeArray vectors) {
    long factor = packed(matrix, size, size);
    long sides = packed(vectors, count, size);
    return cholesky(size, matrix) == 0
        && call(
                blas ->
                    blas.LAPACKE_dpotrs_work(
                        COLUMN_MAJOR, UPPER, size, count, factor, size, sides, size))
            == 0;
  }

  private static int cholesky(int size, NativeArray matrix) {
    long address = packed(matrix, size, size);
    return call(blas -> blas.LAPACKE_dpotrf_work(COLUMN_MAJOR, UPPER, size, address, size));
  }

  /** Makes nearly orthonormal rows orthonormal, each against those before it (Cholesky QR). */
  public static void orthonormalize(int rows, int columns, NativeArray matrix) {
    long address = packed(matrix, rows, columns);
    try (Scratch scratch = new Scratch()) {
      NativeArray factor = scratch.array(rows, rows);
      Blas.gram(rows, columns, matrix.at(0, columns), 0, factor);
      require("dpotrf", cholesky(rows, factor));
      run(
          blas ->
              blas.cblas_dtrsm(
                  ROW_MAJOR,
                  FROM_LEFT,
                  LOWER,
                  AS_STORED,
                  ANY_DIAGONAL,
                  rows,
                  columns,
                  1,
                  factor.address(0),
                  rows,
                  address,
                  columns));
    }
  }

  /**
   * Overwrites the start of row i with its first i + 1 coordinates in an orthonormal basis of the
   * rows' span; its other coordinates are 0 (Householder QR).
   */
  public static void triangularize(int rows, int columns, NativeArray matrix) {
    long address = packed(matrix, rows, columns);
    try (Scratch scratch = new Scratch()) {
      long reflectors = scratch.array(1, rows).address(0);
      require(
          "dgeqrf",
          call(
              blas ->
                  blas.LAPACKE_dgeqrf(COLUMN_MAJOR, columns, rows, address, columns, reflectors)));
    }
  }

  private static void require(String routine, int status) {
    if (status == NO_WORKSPACE) {
      throw new OutOfMemoryError("can't allocate the native workspace of LAPACK's " + routine);
    } else if (status != 0) {
      throw new IllegalStateException("LAPACK's " + routine + " failed with status " + status);
    }
  }
}
