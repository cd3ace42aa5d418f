package org.covscatter.blas.internal.openblas;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The loaded library. Its functions are instance methods, and {@link #get} gives the only instance,
 * so nothing native can run before the one load has ended. They keep their C names and arguments,
 * with addresses as longs, and check nothing.
 */
public final class OpenBlas {
  /** OpenBLAS has at least 50 work buffers, whatever its number of threads. */
  private static final int FEWEST_CALLERS = 25;

  private static volatile @Nullable OpenBlas loaded;

  private final Semaphore callers;

  private OpenBlas() {
    // It has two work buffers for each thread that it was built for, and its own threads take half.
    Matcher built = Pattern.compile("MAX_THREADS=(\\d+)").matcher(openblas_get_config());
    int threads = built.find() ? Integer.parseInt(built.group(1)) : 0;
    callers = new Semaphore(Math.max(FEWEST_CALLERS, threads));
  }

  /**
   * Returns the library, which the first call unpacks and loads while other callers wait.
   *
   * @throws UnsatisfiedLinkError if that fails, with the cause and what to do about it
   */
  public static OpenBlas get() {
    OpenBlas library = loaded;
    return library != null ? library : load();
  }

  private static synchronized OpenBlas load() {
    OpenBlas library = loaded;
    if (library == null) {
      LibraryLoader.bind(OpenBlas.class);
      library = new OpenBlas();
      loaded = library;
    }
    return library;
  }

  /**
   * Waits until OpenBLAS has a work buffer for one more caller. Every BLAS or LAPACK call stands
   * between this and {@link #leave}: with too many at once, OpenBLAS warns, and then ends the
   * process.
   */
  public void enter() {
    callers.acquireUninterruptibly();
  }

  /** Gives up the place that {@link #enter} took. */
  public void leave() {
    callers.release();
  }

  /**
   * Tells whether ND4J's own runtime would get a library that lacks the functions that it calls.
   */
  public boolean isAnotherLoadedWithoutLapack() {
    return LibraryLoader.isLoadedWithout("libopenblas", "LAPACKE_dsyev");
  }

  /**
   * Makes ND4J's own runtime, if it hasn't started yet, unpack where no other user can change its
   * libraries.
   */
  public void confineNd4j() {
    try {
      CacheFolder.confineJavaCpp();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the address of new memory, or 0 if there is not enough. */
  public long malloc(long bytes) {
    return Native.malloc(bytes);
  }

  /** Frees what {@link #malloc} gave. */
  public void free(long address) {
    Native.free(address);
  }

  /** Returns a view of native memory, in the processor's byte order. */
  public ByteBuffer buffer(long address, int bytes) {
    return new Pointer(address).getByteBuffer(0, bytes).order(ByteOrder.nativeOrder());
  }

  public native String openblas_get_corename();

  public native int openblas_get_num_threads();

  public native void openblas_set_num_threads(int threads);

  private native String openblas_get_config();

  public native void cblas_dgemm(
      int order,
      int transA,
      int transB,
      int m,
      int n,
      int k,
      double alpha,
      long a,
      int lda,
      long b,
      int ldb,
      double beta,
      long c,
      int ldc);

  public native void cblas_sgemm(
      int order,
      int transA,
      int transB,
      int m,
      int n,
      int k,
      float alpha,
      long a,
      int lda,
      long b,
      int ldb,
      float beta,
      long c,
      int ldc);

  public native void cblas_dsyrk(
      int order,
      int uplo,
      int trans,
      int n,
      int k,
      double alpha,
      long a,
      int lda,
      double beta,
      long c,
      int ldc);

  public native void cblas_daxpy(int n, double alpha, long x, int incX, long y, int incY);

  public native void cblas_saxpy(int n, float alpha, long x, int incX, long y, int incY);

  public native double cblas_ddot(int n, long x, int incX, long y, int incY);

  public native void cblas_dtrsm(
      int order,
      int side,
      int uplo,
      int trans,
      int diag,
      int m,
      int n,
      double alpha,
      long a,
      int lda,
      long b,
      int ldb);

  public native int LAPACKE_dsyevd_work(
      int order,
      byte job,
      byte uplo,
      int n,
      long a,
      int lda,
      long w,
      long work,
      int lwork,
      long iwork,
      int liwork);

  public native int LAPACKE_dsyevr(
      int order,
      byte job,
      byte range,
      byte uplo,
      int n,
      long a,
      int lda,
      double vl,
      double vu,
      int il,
      int iu,
      double abstol,
      long m,
      long w,
      long z,
      int ldz,
      long isuppz);

  public native int LAPACKE_dsytrd_work(
      int order, byte uplo, int n, long a, int lda, long d, long e, long tau, long work, int lwork);

  public native int LAPACKE_dorgtr_work(
      int order, byte uplo, int n, long a, int lda, long tau, long work, int lwork);

  public native int LAPACKE_dpotrf_work(int order, byte uplo, int n, long a, int lda);

  public native int LAPACKE_dpotrs_work(
      int order, byte uplo, int n, int nrhs, long a, int lda, long b, int ldb);

  public native int LAPACKE_dgeqrf(int order, int m, int n, long a, int lda, long tau);
}
