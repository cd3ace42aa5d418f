package org.covscatter.experiments.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.support.Workers;

/** Runs every method on every split, with the splits in parallel. */
public record SplitRunner(
    Dataset data, List<Split> splits, long seed, Compute compute, DoubleConsumer progress) {
  /**
   * What a run gave.
   *
   * @param results for each method that ran on all splits, a result a split
   * @param skipped the reason for each method that didn't
   */
  public record Outcome<T>(
      Map<String, List<T>> results, Map<String, String> skipped, List<String> notes) {}

  private record Attempt<T>(Optional<T> result, List<String> notes) {}

  /** A job for one method, named as it was typed. */
  public interface Job<T> {
    T run(String name, Method.Search method, SplitRun run);
  }

  public <T> Outcome<T> run(Map<String, Method.Search> methods, Job<T> job) {
    List<Map<String, Attempt<T>>> rounds = attempts(methods, job);
    Map<String, List<T>> results = new LinkedHashMap<>();
    Map<String, String> skipped = new LinkedHashMap<>();
    Set<String> notes = new LinkedHashSet<>();
    for (String name : methods.keySet()) {
      List<Attempt<T>> attempts =
          rounds.stream().map(run -> requireNonNull(run.get(name))).toList();
      Optional<Attempt<T>> failed =
          attempts.stream().filter(attempt -> attempt.result().isEmpty()).findFirst();
      if (failed.isPresent()) {
        skipped.put(name, String.join("; ", failed.get().notes()));
        notes.add(name + " has no result: " + skipped.get(name));
      } else {
        results.put(
            name, attempts.stream().map(attempt -> attempt.result().orElseThrow()).toList());
        withoutEchoes(attempts).forEach(note -> notes.add(name + ": " + note));
      }
    }
    if (results.isEmpty()) {
      throw new InvalidInputException(notes.iterator().next());
    }
    return new Outcome<>(results, skipped, List.copyOf(notes));
  }

  /** Returns the notes, but for those that repeat an earlier split's with other figures. */
  private static <T> List<String> withoutEchoes(List<Attempt<T>> attempts) {
    UnaryOperator<String> wording = note -> note.replaceAll("\\d[\\d.,e+]*", "#");
    Set<String> said = new HashSet<>();
    List<String> notes = new ArrayList<>();
    for (Attempt<T> attempt : attempts) {
      attempt.notes().stream()
          .filter(note -> !said.contains(wording.apply(note)))
          .forEach(notes::add);
      attempt.notes().stream().map(wording).forEach(said::add);
    }
    return notes;
  }

  private <T> List<Map<String, Attempt<T>>> attempts(
      Map<String, Method.Search> methods, Job<T> job) {
    List<Map<String, Attempt<T>>> rounds =
        splits.stream().<Map<String, Attempt<T>>>map(split -> new HashMap<>()).toList();
    long[] seeds = new SplittableRandom(seed).split().longs(splits.size()).toArray();
    // A worker may hold a gigabyte of features, so the heap bounds their number too.
    long room = Math.max(1, Runtime.getRuntime().maxMemory() >> 30);
    int workers = (int) Math.min(Math.min(compute.threads(), splits.size()), room);
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    Workers.run(
        workers,
        worker -> {
          ClassLoader original = Thread.currentThread().getContextClassLoader();
          Thread.currentThread().setContextClassLoader(plugins);
          try {
            for (int i = next.getAndIncrement(); i < splits.size(); i = next.getAndIncrement()) {
              SplitRun run = SplitRun.of(data, splits.get(i), seeds[i], compute.sharedBy(workers));
              for (Map.Entry<String, Method.Search> method : methods.entrySet()) {
                rounds
                    .get(i)
                    .put(method.getKey(), attempt(job, method.getKey(), method.getValue(), run));
                synchronized (done) {
                  progress.accept((double) done.incrementAndGet() / splits.size() / methods.size());
                }
              }
            }
          } finally {
            next.set(splits.size()); // After a failure, the others need not go on.
            Thread.currentThread().setContextClassLoader(original);
          }
        });
    return rounds;
  }

  private static <T> Attempt<T> attempt(
      Job<T> job, String name, Method.Search method, SplitRun run) {
    Set<String> notes = run.fold().notes();
    notes.clear();
    try {
      T result = job.run(name, method, run);
      return new Attempt<>(Optional.of(result), List.copyOf(notes));
    } catch (InvalidInputException e) {
      return new Attempt<>(
          Optional.empty(),
          Stream.concat(Stream.of(e.getMessage()), notes.stream().limit(3)).toList());
    }
  }
}
