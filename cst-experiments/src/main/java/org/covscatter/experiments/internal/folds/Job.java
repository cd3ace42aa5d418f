package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.covscatter.blas.internal.Reserve;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a run, on one thread: its cores, its share of the progress, and its notes. It may
 * divide into smaller jobs, which idle threads then take over. Threads never wait for each other by
 * spinning, as those inside a matrix product do, so a busy machine slows many no more than one.
 */
final class Job {
  /** A job may divide again later, so it keeps a little of its share for that. */
  private static final double DIVIDED = 0.9;

  /** What each step gets of the share that is left, where the number of steps is unknown. */
  private static final double STEP = 0.03;

  /** The native memory that each thread may keep for its next candidate. */
  private static final long SCRATCH_BYTES = 128L << 20;

  private final Meter meter;

  /** Whether the run has one thread, so that a job has the heap to itself. */
  private final boolean alone;

  private @Nullable OutOfMemoryError outOfMemory;
  private final int threads;
  private double share;

  /** Notes and smaller jobs, in an order that doesn't depend on the threads. */
  private final List<Object> entries = new ArrayList<>();

  private Job(Meter meter, boolean alone, int threads, double share) {
    this.alone = alone;
    this.meter = meter;
    this.threads = threads;
    this.share = share;
  }

  /** Returns a job of one thread, whose progress nobody watches. */
  static Job alone() {
    return new Job(new Meter(share -> {}), false, 1, 1);
  }

  /** Does the work for each item, on at most so many threads, and returns the results in order. */
  static <A, T> List<T> runAll(
      List<A> items, int threads, DoubleConsumer progress, BiFunction<Job, A, T> work) {
    int workers = workers(threads);
    Job whole = new Job(new Meter(progress), workers == 1, threads, 1 / DIVIDED);
    Reserve scratch = Reserve.of(SCRATCH_BYTES * workers);
    try (scratch) {
      List<T> results = Crew.run(workers, () -> whole.divide(items, work));
      progress.accept(1);
      return results;
    }
  }

  /**
   * Returns how many jobs may run at once. A job may hold a gigabyte of features, so the heap
   * bounds that too.
   */
  static int workers(int threads) {
    return (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() >> 30));
  }

  /**
   * Tells whether a candidate may be skipped for this error. Beside other jobs, it may not be the
   * one at fault.
   */
  synchronized boolean skipFor(OutOfMemoryError error) {
    outOfMemory = error;
    return alone;
  }

  /** Returns the error for which this job, or a part of it, skipped a candidate. */
  synchronized Optional<OutOfMemoryError> outOfMemory() {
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

  /** Does the work for each item as a job of its own, and returns the results in order. */
  <A, T> List<T> divide(List<A> items, BiFunction<Job, A, T> work) {
    List<Supplier<T>> parts = new ArrayList<>();
    double each = DIVIDED * share / items.size();
    for (A item : items) {
      Job part = part(Math.max(1, threads / items.size()), each);
      parts.add(() -> part.complete(own -> work.apply(own, item)));
    }
    return Crew.sideBySide(parts);
  }

  /** Starts a smaller job with one of {@code count} equal parts of the share that is left. */
  Job next(int count) {
    return part(threads, share / count);
  }

  private synchronized Job part(int partThreads, double partShare) {
    Crew.requireWanted();
    Job part = new Job(meter, alone, partThreads, partShare);
    share -= partShare;
    entries.add(part);
    return part;
  }

  /** Does this job's work, and counts it as done however that ends. */
  <T> T complete(Function<Job, T> work) {
    try {
      return work.apply(this);
    } finally {
      finish();
    }
  }

  /** Counts the job as done. */
  void finish() {
    advance(1);
  }

  /** Shows that the job has moved on. */
  void step() {
    advance(STEP);
  }

  private synchronized void advance(double part) {
    Crew.requireWanted();
    meter.add(part * share);
    share -= part * share;
  }

  int threads() {
    return threads;
  }

  synchronized void note(String text) {
    entries.add(text);
  }

  /** Returns its notes and those of its parts, each once. */
  synchronized List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    for (Object entry : entries) {
      notes.addAll(entry instanceof Job part ? part.notes() : List.of(entry.toString()));
    }
    return List.copyOf(notes);
  }
}
