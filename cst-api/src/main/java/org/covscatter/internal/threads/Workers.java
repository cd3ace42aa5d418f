package org.covscatter.internal.threads;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a job on the calling thread and on some pooled ones at once. */
public final class Workers {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          job -> {
            Thread thread = new Thread(job, "cst-worker");
            thread.setDaemon(true);
            thread.setContextClassLoader(Workers.class.getClassLoader());
            return thread;
          });

  private Workers() {}

  /**
   * Runs {@code job} {@code count} times at once, with the numbers from 0 up. It returns or throws
   * only when all have ended, even if interrupted, since they may be using the caller's scratch.
   */
  public static void run(int count, IntConsumer job) {
    Semaphore ended = new Semaphore(0);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    int started = 0;
    try {
      for (; started < count - 1; started++) {
        int number = started + 1;
        POOL.execute(
            () -> {
              try {
                job.accept(number);
              } catch (Throwable e) {
                failure.compareAndSet(null, e);
              } finally {
                ended.release();
              }
            });
      }
      job.accept(0);
    } finally {
      Interruption.await(ended, started);
    }
    rethrow(failure.get());
  }

  /** Throws what another thread caught, if anything. */
  public static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
    }
  }

  /** Runs {@code job} once for each number below {@code count}, on at most so many threads. */
  public static void forEach(int count, int threads, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    run(
        Math.min(count, threads),
        worker -> {
          try {
            for (int index; (index = next.getAndIncrement()) < count; ) {
              job.accept(index);
            }
          } finally {
            next.set(count); // After a failure, the others stop too.
          }
        });
  }
}
