package org.covscatter.nd4j.internal.blas;

import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.covscatter.InvalidInputException;
import org.covscatter.nd4j.internal.openblas.OpenBlas;

/**
 * The BLAS and LAPACK routines that the project uses, on row-major matrices, with their bounds
 * checked. Callers hold a {@link BlasThreads}.
 */
public final class Blas {
  /** The largest N to decompose, since LAPACK counts its workspace of 2N² cells in an int. */
  public static final int LARGEST_DECOMPOSITION = 32_000;

  // The constants of cblas.h.
  private static final int ROW_MAJOR = 101;
  private static final int COLUMN_MAJOR = 102;
  private static final int AS_STORED = 111;
  private static final int TRANSPOSED = 112;
  private static final int LOWER = 122;
  private static final int ANY_DIAGONAL = 131;
  private static final int FROM_LEFT = 141;

  /**
   * A row-major lower triangle is a column-major upper one, which saves LAPACKE a transposition.
   */
  private static final byte UPPER = 'U';

  /** What LAPACKE returns when its own allocation fails. */
  private static final int NO_WORKSPACE = -1010;

  private static final int LAPACK_BLOCK = 64;

  private Blas() {}

  /**
   * A matrix inside a native array.
   *
   * @param array where it lives
   * @param offset its first cell
   * @param stride the distance between the starts of two stored rows
   * @param transposed whether the stored matrix is read as its transpose
   */
  public record Operand(NativeArray array, long offset, int stride, boolean transposed) {
    /** Returns the same cells, read as their transpose. */
    public Operand transpose() {
      return new Operand(array, offset, stride, !transposed);
    }

    private int flag() {
      return transposed ? TRANSPOSED : AS_STORED;
    }

    /** Returns its address, after checking that a matrix of this shape lies inside the array. */
    private long address(int rows, int columns) {
      long stored = transposed ? columns : rows;
      long width = transposed ? rows : columns;
      Objects.checkFromIndexSize(offset, (stored - 1) * stride + width, array.length());
      return array.address(offset);
    }
  }

  /** C ← A·B + β·C, where A is {@code rows × inner} and B is {@code inner × columns}. */
  public static void multiply(
      int rows, int columns, int inner, Operand a, Operand b, double beta, Operand c) {
    long left = a.address(rows, inner);
    long right = b.address(inner, columns);
    long result = c.address(rows, columns);
    if (c.array.isSingle()) {
      run(
          blas ->
              blas.cblas_sgemm(
                  ROW_MAJOR,
                  a.flag(),
                  b.flag(),
                  rows,
                  columns,
                  inner,
                  1,
                  left,
                  a.stride,
                  right,
                  b.stride,
                  (float) beta,
                  result,
                  c.stride));
    } else {
      run(
          blas ->
              blas.cblas_dgemm(
                  ROW_MAJOR, a.flag(), b.flag(), rows, columns, inner, 1, left, a.stride, right,
                  b.stride, beta, result, c.stride));
    }
  }

  /**
   * C ← A·B, with neither transposed, a few rows at a time where that is faster. On AVX-512,
   * OpenBLAS multiplies small matrices without packing them, about a third faster.
   */
  public static void multiplyInSlices(
      int rows, int columns, int inner, Operand a, Operand b, Operand c) {
    int height =
        (int) (Kernel.UNPACKED_PRODUCTS / ((long) columns * inner)) / Kernel.ROWS * Kernel.ROWS;
    int step = height == 0 ? rows : height;
    for (int first = 0; first < rows; first += step) {
      multiply(
          Math.min(step, rows - first),
          columns,
          inner,
          a.array.at(a.offset + (long) first * a.stride, a.stride),
          b,
          0,
          c.array.at(c.offset + (long) first * c.stride, c.stride));
    }
  }

  /** y ← y + factor·x, over {@code count} consecutive cells of each. */
  public static void addScaled(int count, double factor, Operand x, NativeArray y) {
    long term = x.address(1, count);
    long sum = packed(y, 1, count);
    run(
        blas -> {
          if (y.isSingle()) {
            blas.cblas_saxpy(count, (float) factor, term, 1, sum, 1);
          } else {
            blas.cblas_daxpy(count, factor, term, 1, sum, 1);
          }
        });
  }

  /** Facts about the kernel that OpenBLAS chose for this processor. */
  private static final class Kernel {
    static final int ROWS = 12;
    static final long UNPACKED_PRODUCTS =
        Set.of("SkylakeX", "Cooperlake", "SapphireRapids")
                .contains(OpenBlas.get().openblas_get_corename())
            ? 1_000_000
            : 0;
  }

  /** The lower triangle of C ← A·Aᵀ + β·C, where A is {@code size × inner}. */
  public static void gram(int size, int inner, Operand a, double beta, NativeArray c) {
    long factor = a.address(size, inner);
    long result = packed(c, size, size);
    run(
        blas ->
            blas.cblas_dsyrk(
                ROW_MAJOR, LOWER, a.flag(), size, inner, 1, factor, a.stride, beta, result, size));
  }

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
   * Factors a lower triangle in place, and returns 0 exactly if the matrix is positive definite.
   */
  public static int cholesky(int size, NativeArray matrix) {
    long address = packed(matrix, size, size);
    return call(blas -> blas.LAPACKE_dpotrf(COLUMN_MAJOR, UPPER, size, address, size));
  }

  /** y ← A·x, for the symmetric matrix whose lower triangle is given. */
  public static void multiplySymmetric(int size, NativeArray matrix, NativeArray x, NativeArray y) {
    long address = packed(matrix, size, size);
    long in = packed(x, 1, size);
    long out = packed(y, 1, size);
    run(blas -> blas.cblas_dsymv(ROW_MAJOR, LOWER, size, 1, address, size, in, 1, 0, out, 1));
  }

  /** Makes nearly orthonormal rows orthonormal, each against those before it (Cholesky QR). */
  public static void orthonormalize(int rows, int columns, NativeArray matrix) {
    long address = packed(matrix, rows, columns);
    try (Scratch scratch = new Scratch()) {
      NativeArray factor = scratch.array(rows, rows);
      gram(rows, columns, matrix.at(0, columns), 0, factor);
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

  /** The address of a matrix whose rows lie end to end from the start of the array. */
  private static long packed(NativeArray array, int rows, int columns) {
    return array.at(0, columns).address(rows, columns);
  }

  private static void run(Consumer<OpenBlas> routine) {
    call(
        blas -> {
          routine.accept(blas);
          return 0;
        });
  }

  private static int call(ToIntFunction<OpenBlas> routine) {
    OpenBlas blas = OpenBlas.get();
    blas.enter();
    try {
      return routine.applyAsInt(blas);
    } finally {
      blas.leave();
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
