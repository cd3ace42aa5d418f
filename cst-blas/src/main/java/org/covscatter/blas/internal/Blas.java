package org.covscatter.blas.internal;

import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.covscatter.blas.internal.openblas.OpenBlas;

/**
 * The BLAS routines that the project uses, on row-major matrices, with their bounds checked.
 * Callers hold a {@link BlasThreads}.
 */
public final class Blas {

  // The constants of cblas.h.
  static final int ROW_MAJOR = 101;
  static final int AS_STORED = 111;
  private static final int TRANSPOSED = 112;
  static final int LOWER = 122;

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
  public static void addScaled(int count, double factor, Operand x, Operand y) {
    long term = x.address(1, count);
    long sum = y.address(1, count);
    run(
        blas -> {
          if (y.array.isSingle()) {
            blas.cblas_saxpy(count, (float) factor, term, 1, sum, 1);
          } else {
            blas.cblas_daxpy(count, factor, term, 1, sum, 1);
          }
        });
  }

  /** Returns Σx², over {@code count} consecutive doubles. */
  public static double sumOfSquares(int count, Operand x) {
    long address = x.address(1, count);
    // It takes none of OpenBLAS's work buffers, so it need not wait for one.
    return OpenBlas.get().cblas_ddot(count, address, 1, address, 1);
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
    gram(size, inner, 1, a, beta, c);
  }

  /** The lower triangle of C ← α·A·Aᵀ + β·C. */
  public static void gram(
      int size, int inner, double alpha, Operand a, double beta, NativeArray c) {
    long factor = a.address(size, inner);
    long result = packed(c, size, size);
    run(
        blas ->
            blas.cblas_dsyrk(
                ROW_MAJOR, LOWER, a.flag(), size, inner, alpha, factor, a.stride, beta, result,
                size));
  }

  /** The address of a matrix whose rows lie end to end from the start of the array. */
  static long packed(NativeArray array, int rows, int columns) {
    return array.at(0, columns).address(rows, columns);
  }

  static void run(Consumer<OpenBlas> routine) {
    call(
        blas -> {
          routine.accept(blas);
          return 0;
        });
  }

  static int call(ToIntFunction<OpenBlas> routine) {
    OpenBlas blas = OpenBlas.get();
    blas.enter();
    try {
      return routine.applyAsInt(blas);
    } finally {
      blas.leave();
    }
  }
}
