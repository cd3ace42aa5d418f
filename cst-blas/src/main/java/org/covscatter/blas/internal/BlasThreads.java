package org.covscatter.blas.internal;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.blas.internal.openblas.OpenBlas;

/**
 * Bounds OpenBLAS's thread count, which all of its callers share, until it is closed. The smallest
 * bound among concurrent callers applies, and the last to leave restores the original count.
 */
public final class BlasThreads implements AutoCloseable {
  /** Below this many multiplications, waking BLAS's threads costs more than they save. */
  private static final double WORTH_THREADS = 3e7;

  private static final double WORTH_WAITING = 2e10;

  private static final List<BlasThreads> OPEN = new ArrayList<>();
  private static int original;

  private final int limit;

  private BlasThreads(int limit) {
    this.limit = limit;
  }

  /** Opens a bound of {@code threads}, or of one thread for a small number of multiplications. */
  public static BlasThreads limit(int threads, double multiplications) {
    BlasThreads bound = new BlasThreads(multiplications < WORTH_THREADS ? 1 : threads);
    synchronized (OPEN) {
      if (OPEN.isEmpty()) {
        original = OpenBlas.get().openblas_get_num_threads();
      }
      OPEN.add(bound);
      apply();
    }
    return bound;
  }

  /**
   * Opens a bound as {@link #limit} does, but uses threads only for work of a good part of a
   * second. They wait for each other at every step, which on a busy machine costs more than shorter
   * work gains.
   */
  public static BlasThreads ifLarge(int threads, double multiplications) {
    return limit(multiplications < WORTH_WAITING ? 1 : threads, multiplications);
  }

  /** Opens a bound of one thread, for callers that run their own workers. */
  public static BlasThreads single() {
    return limit(1, 0);
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      OPEN.remove(this);
      apply();
    }
  }

  private static void apply() {
    int threads = original;
    for (BlasThreads bound : OPEN) {
      threads = Math.min(threads, bound.limit);
    }
    if (threads != OpenBlas.get().openblas_get_num_threads()) {
      OpenBlas.get().openblas_set_num_threads(threads);
    }
  }
}
