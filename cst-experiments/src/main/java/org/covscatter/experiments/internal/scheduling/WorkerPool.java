package org.covscatter.experiments.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one study. The thread that calls {@link #map} works through the items itself, and
 * idle threads take those that it hasn't reached. No thread starts other work while it waits, so a
 * stack trace shows only the steps that led to it.
 */
final class WorkerPool {
  private final ExecutorService threads;

  /** The batches that may have items left to start, the oldest first. */
  private final Deque<Batch<?>> open = new ArrayDeque<>();

  /** How many more threads may work. It is below 0 while a thread is yet to give way. */
  private int idle;

  private volatile boolean cancelled;

  /**
   * Creates a pool in which at most so many threads work at once. They find the caller's plugins.
   */
  WorkerPool(int size) {
    idle = size - 1;
    ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    threads =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "cst-study");
              thread.setDaemon(true);
              thread.setContextClassLoader(plugins);
              return thread;
            });
  }

  /**
   * Runs the whole study, and then ends the pool. An interrupted caller returns at once, and the
   * threads stop at their next step.
   */
  <T> T run(Supplier<T> study) {
    try {
      return threads.submit(study::get).get();
    } catch (ExecutionException e) {
      Workers.rethrow(e.getCause());
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      cancel();
      Thread.currentThread().interrupt();
      throw Interruption.cancelled();
    } finally {
      threads.shutdown();
    }
  }

  private synchronized void cancel() {
    cancelled = true;
    threads.shutdownNow();
  }

  /** Throws if the study was cancelled. */
  void requireNotCancelled() {
    if (cancelled) {
      throw Interruption.cancelled();
    }
  }

  /**
   * Returns the work's result for each index below {@code count}. After a failure no more items
   * start, and the failure is thrown as it was.
   */
  <T> List<T> map(int count, IntFunction<T> work) {
    Batch<T> batch = new Batch<>(count, work);
    int first = batch.claim();
    offer(batch);
    for (int index = first; index >= 0; index = batch.claim()) {
      batch.run(index);
    }
    return batch.await();
  }

  private synchronized void offer(Batch<?> batch) {
    open.addLast(batch);
    startHelpers();
  }

  private synchronized void startHelpers() {
    open.removeIf(batch -> batch.unstarted() == 0);
    for (int items = open.stream().mapToInt(Batch::unstarted).sum();
        items > 0 && idle > 0 && !cancelled;
        items--) {
      threads.execute(this::help);
      idle--;
    }
  }

  private void help() {
    for (Batch<?> batch = nextBatch(); batch != null; batch = nextBatch()) {
      int index = batch.claim();
      if (index >= 0) {
        batch.run(index);
      }
    }
  }

  /** Returns the batch to help with, or null if the helper is to stop. */
  private synchronized @Nullable Batch<?> nextBatch() {
    open.removeIf(batch -> batch.unstarted() == 0);
    if (idle < 0 || open.isEmpty()) {
      idle++;
      return null;
    }
    return open.getFirst();
  }

  /** The items of one call of {@link #map}. The pool's lock guards its state. */
  private final class Batch<T> {
    private final IntFunction<T> work;
    private final List<@Nullable T> results;
    private int started;
    private int running;
    private boolean callerWaits;
    private @Nullable Throwable failure;

    Batch(int count, IntFunction<T> work) {
      this.work = work;
      results = new ArrayList<>(Collections.nCopies(count, null));
    }

    int unstarted() {
      return failure == null ? results.size() - started : 0;
    }

    /** Returns the index of an item to run, or −1 if none is left. */
    int claim() {
      synchronized (WorkerPool.this) {
        if (unstarted() == 0) {
          return -1;
        }
        running++;
        return started++;
      }
    }

    void run(int index) {
      T result = null;
      Throwable thrown = null;
      try {
        result = requireNonNull(work.apply(index));
      } catch (Throwable e) {
        thrown = e;
      }
      synchronized (WorkerPool.this) {
        results.set(index, result);
        failure = failure == null ? thrown : failure;
        if (--running == 0 && callerWaits) {
          idle--; // The caller goes back to work, so this helper gives way.
          WorkerPool.this.notifyAll();
        }
      }
    }

    /** Waits for the items that helpers are running. Another thread may work meanwhile. */
    List<T> await() {
      synchronized (WorkerPool.this) {
        if (running > 0) {
          callerWaits = true;
          idle++;
          startHelpers();
        }
        try {
          while (running > 0) {
            WorkerPool.this.wait();
          }
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw Interruption.cancelled();
        }
        Workers.rethrow(failure);
        return results.stream().<T>map(Objects::requireNonNull).toList();
      }
    }
  }
}
