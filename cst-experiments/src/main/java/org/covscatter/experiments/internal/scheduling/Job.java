package org.covscatter.experiments.internal.scheduling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.blas.internal.Reserve;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a study, on one thread: its cores, its share of the progress, and its notes. It may
 * divide into smaller jobs, which idle threads then take over.
 */
public final class Job {
  /**
   * The part of its share that a job gives to those that it divides into. It keeps the rest, since
   * it may divide again.
   */
  private static final double DIVIDED = 0.9;

  /** What each step gets of the share that is left, where the number of steps is unknown. */
  private static final double STEP = 0.03;

  /** The native memory that each thread may keep for its next candidate. */
  private static final long SCRATCH_BYTES = 128L << 20;

  /**
   * What all the jobs of a run share.
   *
   * @param hasHeapAlone whether only one job works at a time, so that it alone can exhaust the heap
   * @param listener hears each note as it is added
   */
  private record Run(
      WorkerPool pool, ProgressMeter meter, boolean hasHeapAlone, Consumer<Note> listener) {}

  private final Run run;
  private final int threads;
  private double share;
  private @Nullable OutOfMemoryError outOfMemory;

  /** Notes and smaller jobs, in an order that doesn't depend on the threads. */
  private final List<Object> entries = new ArrayList<>();

  private Job(Run run, int threads, double share) {
    this.run = run;
    this.threads = threads;
    this.share = share;
  }

  /**
   * Returns a job outside any study. All of its work runs on the caller's thread, and its notes go
   * to the listener.
   */
  public static Job standalone(int threads, Consumer<Note> listener) {
    return new Job(
        new Run(new WorkerPool(1), new ProgressMeter(share -> {}), false, listener), threads, 1);
  }

  /** Runs a whole study as one job, on at most so many threads. */
  public static <T> T run(int threads, DoubleConsumer progress, Function<Job, T> study) {
    int workers = workers(threads);
    WorkerPool pool = new WorkerPool(workers);
    Job whole =
        new Job(
            new Run(pool, new ProgressMeter(progress), workers == 1, note -> {}),
            threads,
            1 / DIVIDED);
    Reserve scratch = Reserve.of(SCRATCH_BYTES * workers);
    try (scratch) {
      T result = pool.run(() -> study.apply(whole));
      progress.accept(1);
      return result;
    }
  }

  /**
   * Returns how many jobs may run at once. A job may hold a gigabyte of features, so the heap
   * bounds that too.
   */
  public static int workers(int threads) {
    return (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() >> 30));
  }

  /**
   * Does the work for each item in parallel, each as a smaller job, and returns the results in the
   * items' order.
   */
  public <A, T> List<T> map(List<A> items, BiFunction<Job, A, T> work) {
    double each = DIVIDED * share / items.size();
    List<Job> parts =
        items.stream().map(item -> part(Math.max(1, threads / items.size()), each)).toList();
    return run.pool()
        .map(
            items.size(),
            index -> {
              Job part = parts.get(index);
              try {
                return work.apply(part, items.get(index));
              } finally {
                part.finish();
              }
            });
  }

  /** Starts a smaller job with one of {@code count} equal parts of the share that is left. */
  public Job next(int count) {
    return part(threads, share / count);
  }

  private synchronized Job part(int partThreads, double partShare) {
    requireNotCancelled();
    Job part = new Job(run, partThreads, partShare);
    share -= partShare;
    entries.add(part);
    return part;
  }

  /** Counts the job as done. */
  public void finish() {
    advance(1);
  }

  /** Shows that the job has moved on. */
  public void step() {
    advance(STEP);
  }

  private synchronized void advance(double part) {
    requireNotCancelled();
    run.meter().add(part * share);
    share -= part * share;
  }

  /** Throws if the study was cancelled. */
  public void requireNotCancelled() {
    run.pool().requireNotCancelled();
  }

  public int threads() {
    return threads;
  }

  public synchronized void addNote(Note note) {
    entries.add(note);
    run.listener().accept(note);
  }

  /** Returns its notes and those of its parts, each once. */
  public synchronized List<Note> notes() {
    return entries.stream()
        .flatMap(
            entry -> entry instanceof Job part ? part.notes().stream() : Stream.of((Note) entry))
        .distinct()
        .toList();
  }

  /**
   * Records that the heap ran out, and tells whether this job is sure to be the cause. Beside other
   * jobs, it may not be.
   */
  public synchronized boolean isToBlameFor(OutOfMemoryError error) {
    outOfMemory = error;
    return run.hasHeapAlone();
  }

  /** Returns the error with which this job, or a part of it, ran out of memory. */
  public synchronized Optional<OutOfMemoryError> outOfMemory() {
    return Optional.ofNullable(outOfMemory)
        .or(
            () ->
                entries.stream()
                    .flatMap(
                        entry ->
                            entry instanceof Job part
                                ? part.outOfMemory().stream()
                                : Stream.empty())
                    .findFirst());
  }
}
