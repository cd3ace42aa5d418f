package org.covscatter.nd4j.internal;

import static org.bytedeco.openblas.global.openblas_full.CblasLeft;
import static org.bytedeco.openblas.global.openblas_full.CblasLower;
import static org.bytedeco.openblas.global.openblas_full.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_full.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_full.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_full.CblasTrans;
import static org.bytedeco.openblas.global.openblas_full.LAPACK_COL_MAJOR;

import java.util.Objects;
import java.util.Set;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas_full;

/**
 * The BLAS and LAPACK routines that the project uses, on row-major matrices, with their bounds
 * checked. Callers hold a {@link BlasThreads}.
 */
public final class Blas {
  /** LAPACK counts its workspace of 2N² cells in an int. */
  public static final int LARGEST_DECOMPOSITION = 32_000;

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
      return transposed ? CblasTrans : CblasNoTrans;
    }

    private DoublePointer doubles(int rows, int columns) {
      check(rows, columns);
      return array.doubles(offset);
    }

    private FloatPointer floats(int rows, int columns) {
      check(rows, columns);
      return array.floats(offset);
    }

    private void check(int rows, int columns) {
      long stored = transposed ? columns : rows;
      long width = transposed ? rows : columns;
      Objects.checkFromIndexSize(offset, (stored - 1) * stride + width, array.length());
    }
  }

  /** C ← A·B + β·C, where A is {@code rows × inner} and B is {@code inner × columns}. */
  public static void multiply(
      int rows, int columns, int inner, Operand a, Operand b, double beta, Operand c) {
    if (c.array.isSingle()) {
      openblas_full.cblas_sgemm(
          CblasRowMajor,
          a.flag(),
          b.flag(),
          rows,
          columns,
          inner,
          1,
          a.floats(rows, inner),
          a.stride,
          b.floats(inner, columns),
          b.stride,
          (float) beta,
          c.floats(rows, columns),
          c.stride);
    } else {
      openblas_full.cblas_dgemm(
          CblasRowMajor,
          a.flag(),
          b.flag(),
          rows,
          columns,
          inner,
          1,
          a.doubles(rows, inner),
          a.stride,
          b.doubles(inner, columns),
          b.stride,
          beta,
          c.doubles(rows, columns),
          c.stride);
    }
  }

  /**
   * C ← A·B, with neither transposed, a few rows at a time where that is faster. On AVX-512,
   * OpenBLAS multiplies small matrices without packing them, about a third faster.
   */
  static void multiplyInSlices(int rows, int columns, int inner, Operand a, Operand b, Operand c) {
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

  /** Facts about the kernel that OpenBLAS chose for this processor. */
  private static final class Kernel {
    static final int ROWS = 12;
    static final long UNPACKED_PRODUCTS =
        Set.of("SkylakeX", "Cooperlake", "SapphireRapids")
                .contains(openblas_full.openblas_get_corename().getString())
            ? 1_000_000
            : 0;
  }

  /** The lower triangle of C ← A·Aᵀ + β·C, where A is {@code size × inner}. */
  public static void gram(int size, int inner, Operand a, double beta, NativeArray c) {
    openblas_full.cblas_dsyrk(
        CblasRowMajor,
        CblasLower,
        a.flag(),
        size,
        inner,
        1,
        a.doubles(size, inner),
        a.stride,
        beta,
        c.at(0, size).doubles(size, size),
        size);
  }

  /**
   * Returns the eigenvalues, ascending, of the symmetric matrix whose lower triangle is given. The
   * matrix is overwritten: if {@code vectors}, by the eigenvectors, one a row.
   */
  public static double[] eigen(int size, NativeArray matrix, boolean vectors) {
    try (Scratch scratch = new Scratch()) {
      NativeArray values = scratch.array(1, size);
      // A row-major lower triangle is a column-major upper one, which saves LAPACKE a
      // transposition.
      require(
          "dsyevd",
          openblas_full.LAPACKE_dsyevd(
              LAPACK_COL_MAJOR,
              (byte) (vectors ? 'V' : 'N'),
              (byte) 'U',
              size,
              matrix.at(0, size).doubles(size, size),
              size,
              values.doubles(0)));
      return values.get(0, size);
    }
  }

  /**
   * Factors a lower triangle in place, and returns 0 exactly if the matrix is positive definite.
   */
  static int cholesky(int size, NativeArray matrix) {
    return openblas_full.LAPACKE_dpotrf(
        LAPACK_COL_MAJOR, (byte) 'U', size, matrix.at(0, size).doubles(size, size), size);
  }

  /** y ← A·x, for the symmetric matrix whose lower triangle is given. */
  static void multiplySymmetric(int size, NativeArray matrix, NativeArray x, NativeArray y) {
    openblas_full.cblas_dsymv(
        CblasRowMajor,
        CblasLower,
        size,
        1,
        matrix.at(0, size).doubles(size, size),
        size,
        x.at(0, size).doubles(1, size),
        1,
        0,
        y.at(0, size).doubles(1, size),
        1);
  }

  /** Makes nearly orthonormal rows orthonormal, each against those before it (Cholesky QR). */
  static void orthonormalize(int rows, int columns, NativeArray matrix) {
    try (Scratch scratch = new Scratch()) {
      NativeArray factor = scratch.array(rows, rows);
      gram(rows, columns, matrix.at(0, columns), 0, factor);
      require("dpotrf", cholesky(rows, factor));
      openblas_full.cblas_dtrsm(
          CblasRowMajor,
          CblasLeft,
          CblasLower,
          CblasNoTrans,
          CblasNonUnit,
          rows,
          columns,
          1,
          factor.doubles(0),
          rows,
          matrix.doubles(0),
          columns);
    }
  }

  /**
   * Overwrites the start of row i with its first i + 1 coordinates in an orthonormal basis of the
   * rows' span; its other coordinates are 0 (Householder QR).
   */
  static void triangularize(int rows, int columns, NativeArray matrix) {
    try (Scratch scratch = new Scratch()) {
      require(
          "dgeqrf",
          openblas_full.LAPACKE_dgeqrf(
              LAPACK_COL_MAJOR,
              columns,
              rows,
              matrix.at(0, columns).doubles(rows, columns),
              columns,
              scratch.array(1, rows).doubles(0)));
    }
  }

  private static void require(String routine, int status) {
    if (status != 0) {
      throw new IllegalStateException("LAPACK's " + routine + " failed with status " + status);
    }
  }
}
