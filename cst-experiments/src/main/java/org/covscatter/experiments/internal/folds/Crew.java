package org.covscatter.experiments.internal.folds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/** The threads of one run. A thread that waits for the work that it handed out helps with it. */
final class Crew extends ForkJoinWorkerThread {
  private Crew(ForkJoinPool pool, ClassLoader plugins) {
    super(pool);
    setName("cst-study");
    setContextClassLoader(plugins);
  }

  /**
   * Runs the work on a new crew of so many threads, which find the caller's plugins. An interrupted
   * caller leaves at once, and the crew stops at its next step.
   */
  static <T> T run(int size, Supplier<T> work) {
    ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    ForkJoinPool pool =
        new ForkJoinPool(
            size,
            own -> new Crew(own, plugins),
            null,
            false,
            0,
            size,
            1,
            full -> true,
            1,
            TimeUnit.MINUTES);
    try {
      Task<T> task = new Task<>(work, new AtomicReference<>());
      // A thread that waits for the task itself might run it, and could then not leave.
      CountDownLatch ended = new CountDownLatch(1);
      pool.execute(
          () -> {
            task.compute();
            ended.countDown();
          });
      ended.await();
      return task.result();
    } catch (InterruptedException e) {
      pool.shutdownNow();
      Thread.currentThread().interrupt();
      throw Interruption.cancelled();
    } finally {
      pool.shutdown();
    }
  }

  /** Throws if the caller has left the crew that this thread is of. */
  static void requireWanted() {
    if (Thread.currentThread() instanceof Crew member && member.getPool().isShutdown()) {
      throw Interruption.cancelled();
    }
  }

  /** Returns each part's result. Outside a crew, the parts run one after another. */
  static <T> List<T> sideBySide(List<Supplier<T>> parts) {
    List<T> results = new ArrayList<>();
    if (parts.size() > 1 && Thread.currentThread() instanceof Crew) {
      AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
      List<Task<T>> tasks = new ArrayList<>();
      parts.forEach(part -> tasks.add(new Task<>(part, failure)));
      ForkJoinTask.invokeAll(tasks);
      tasks.forEach(task -> results.add(task.result()));
    } else {
      parts.forEach(part -> results.add(part.get()));
    }
    return results;
  }

  /** Keeps a failure itself, since the pool would throw a copy with another message. */
  @SuppressWarnings("serial") // Never serialized.
  private static final class Task<T> extends RecursiveAction {
    private final Supplier<T> work;

    /** The first failure among its siblings, after which the others don't start. */
    private final AtomicReference<@Nullable Throwable> failure;

    private @Nullable T result;

    Task(Supplier<T> work, AtomicReference<@Nullable Throwable> failure) {
      this.work = work;
      this.failure = failure;
    }

    @Override
    protected void compute() {
      try {
        result = failure.get() == null ? work.get() : null;
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      }
    }

    T result() {
      Workers.rethrow(failure.get());
      return requireNonNull(result);
    }
  }
}
