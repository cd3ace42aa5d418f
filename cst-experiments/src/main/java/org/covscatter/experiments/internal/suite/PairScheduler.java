package org.covscatter.experiments.internal.suite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.threads.Workers;

/** Runs pairs side by side, in their order, as far as the cores and the heap allow. */
public final class PairScheduler {
  /**
   * A guess at the heap that a pair needs: so much at least, and so much for each byte of its
   * files. A pair that needs more is run again alone.
   */
  private static final long LEAST_HEAP = 256L << 20;

  private static final int HEAP_PER_BYTE = 30;

  /** The most pairs that wait for a cluster at once. Each holds a thread here. */
  private static final int MOST_SUBMITTED = 1024;

  /** Runs a task somewhere, and waits for it. */
  interface Worker {
    PairResult run(PairTask task, int threads, DoubleConsumer progress);
  }

  private record Finished(PairTask task, int threads, PairResult result) {}

  private final int slots;
  private final boolean isLocal;
  private final Worker worker;

  private PairScheduler(int slots, boolean isLocal, Worker worker) {
    this.slots = slots;
    this.isLocal = isLocal;
    this.worker = worker;
  }

  /** Returns a scheduler for so many of this machine's cores. */
  public static PairScheduler onCores(int threads) {
    return new PairScheduler(threads, true, PairTask::run);
  }

  /** Returns a scheduler that leaves it to a cluster where each task runs. */
  public static PairScheduler onCluster(Function<PairTask, PairResult> submit) {
    return new PairScheduler(
        MOST_SUBMITTED,
        false,
        (task, threads, progress) -> {
          try {
            return submit.apply(task);
          } catch (CancellationException e) {
            throw e;
          } catch (RuntimeException e) {
            return PairTask.failed(e);
          }
        });
  }

  /** Runs the tasks, and hands over each result as it comes, on the caller's thread. */
  void run(
      List<PairTask> tasks, DoubleConsumer progress, BiConsumer<PairTask, PairResult> results) {
    ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    ExecutorService threads =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "cst-suite");
              thread.setDaemon(true);
              thread.setContextClassLoader(plugins);
              return thread;
            });
    try {
      Pass pass = new Pass(threads, tasks, progress);
      List<PairTask> again = new ArrayList<>();
      pass.run(
          tasks,
          (task, result) -> {
            // The heap may have gone to another pair.
            if (isLocal && slots > 1 && tasks.size() > 1 && result.lackedHeap()) {
              again.add(task);
            } else {
              results.accept(task, result);
            }
          });
      for (PairTask task : again) {
        pass.run(List.of(task), results);
      }
    } catch (ExecutionException e) {
      Workers.rethrow(e.getCause());
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interruption.cancelled();
    } finally {
      threads.shutdownNow();
    }
  }

  /** The threads and the progress of one run. */
  private final class Pass {
    private final CompletionService<Finished> running;
    private final IdentityHashMap<PairTask, Long> sizes = new IdentityHashMap<>();
    private final IdentityHashMap<PairTask, Double> shares = new IdentityHashMap<>();
    private final DoubleConsumer progress;
    private final double totalSize;
    private double doneSize;

    Pass(ExecutorService threads, List<PairTask> tasks, DoubleConsumer progress) {
      running = new ExecutorCompletionService<>(threads);
      tasks.forEach(task -> sizes.put(task, task.pair().dataSet().size()));
      totalSize = tasks.stream().mapToLong(this::size).sum();
      this.progress = progress;
    }

    private long size(PairTask task) {
      return sizes.getOrDefault(task, 1L);
    }

    void run(List<PairTask> tasks, BiConsumer<PairTask, PairResult> results)
        throws InterruptedException, ExecutionException {
      Deque<PairTask> waiting = new ArrayDeque<>(tasks);
      long unfinishedSize = tasks.stream().mapToLong(this::size).sum();
      long freeHeap = Runtime.getRuntime().maxMemory();
      int busy = 0;
      Optional<Finished> last = Optional.empty();
      while (true) {
        while (!waiting.isEmpty()
            && busy < slots
            && (busy == 0 || heap(waiting.getFirst()) <= freeHeap)) {
          PairTask task = waiting.removeFirst();
          freeHeap -= heap(task);
          boolean isLast = waiting.isEmpty() || (busy == 0 && heap(waiting.getFirst()) > freeHeap);
          // A pair gets cores for its share of the work that is left, so that all end together.
          int threads =
              !isLocal
                  ? 1
                  : isLast
                      ? slots
                      : (int)
                          Math.max(1, Math.min(slots - busy, slots * size(task) / unfinishedSize));
          busy += threads;
          start(task, threads);
        }
        // Storing a result waits for the disk, so the next pair has been started first.
        last.ifPresent(done -> results.accept(done.task(), done.result()));
        if (busy == 0) {
          return;
        }
        Finished done = running.take().get();
        busy -= done.threads();
        freeHeap += heap(done.task());
        unfinishedSize -= size(done.task());
        advance(done.task(), 1);
        last = Optional.of(done);
      }
    }

    private long heap(PairTask task) {
      return isLocal ? LEAST_HEAP + HEAP_PER_BYTE * size(task) : 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands it back.
    private void start(PairTask task, int threads) {
      running.submit(
          () ->
              new Finished(
                  task, threads, worker.run(task, threads, share -> advance(task, share))));
    }

    private synchronized void advance(PairTask task, double share) {
      double before = shares.getOrDefault(task, 0.0);
      if (share > before) {
        shares.put(task, share);
        doneSize += (share - before) * size(task);
        progress.accept(Math.min(1, doneSize / totalSize));
      }
    }
  }
}
