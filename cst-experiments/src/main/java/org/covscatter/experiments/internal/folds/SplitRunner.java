package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.scheduling.Job;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Method;

/**
 * The one loop of every study: for each split, prepare its rows; for each method, choose settings,
 * fit them, and measure the result.
 *
 * @param labels the train rows that each split gets, if not its own
 */
public record SplitRunner(
    Dataset data,
    List<Split> splits,
    long seed,
    Compute compute,
    DoubleConsumer progress,
    OptionalInt labels) {
  public SplitRunner(
      Dataset data, List<Split> splits, long seed, Compute compute, DoubleConsumer progress) {
    this(data, splits, seed, compute, progress, OptionalInt.empty());
  }

  /** Returns this runner with so many train rows in each split. */
  public SplitRunner withLabels(int count) {
    return new SplitRunner(data, splits, seed, compute, progress, OptionalInt.of(count));
  }

  /** Returns this runner as the part of a longer run between two shares of its progress. */
  public SplitRunner during(double from, double to) {
    return new SplitRunner(
        data, splits, seed, compute, share -> progress.accept(from + share * (to - from)), labels);
  }

  /**
   * Runs the methods, by their names. {@code measure} takes what is needed of a model, so that none
   * is kept.
   */
  public <T> RunResults<T> run(
      Map<String, Method.Search> methods, Function<FittedChoice, T> measure) {
    return runEach(
        List.copyOf(methods.keySet()),
        (name, split) -> {
          Choice choice = Objects.requireNonNull(methods.get(name)).choose(split.choosing());
          FittedMethod model = choice.learner().apply(split.fold());
          return measure.apply(new FittedChoice(name, split, choice, model));
        });
  }

  /**
   * Does some work for each method on each split. The splits run in parallel, and a method that
   * fails doesn't stop the rest.
   */
  public <T> RunResults<T> runEach(
      List<String> methods, BiFunction<String, PreparedSplit, T> work) {
    List<Integer> indices = IntStream.range(0, splits.size()).boxed().toList();
    List<List<Attempt<T>>> attempts =
        Job.run(
            compute.threads(),
            progress,
            whole -> whole.map(indices, (job, index) -> runSplit(index, methods, work, job)));
    if (Job.workers(compute.threads()) > 1) {
      methods.forEach(method -> retryAlone(method, methods.indexOf(method), attempts, work));
    }
    return RunResults.of(methods, attempts);
  }

  private <T> List<Attempt<T>> runSplit(
      int index, List<String> methods, BiFunction<String, PreparedSplit, T> work, Job job) {
    long splitSeed = new SplittableRandom(seed).split().longs(index + 1L).toArray()[index];
    PreparedSplit whole = PreparedSplit.of(data, splits.get(index), splitSeed, compute, job);
    PreparedSplit split = labels.isPresent() ? whole.withLabels(labels.getAsInt()) : whole;
    List<Attempt<T>> attempts = new ArrayList<>();
    for (String method : methods) {
      Job methodJob = job.next(methods.size() - attempts.size());
      try {
        T result = work.apply(method, split.in(methodJob));
        attempts.add(Attempt.succeeded(result, methodJob.notes()));
      } catch (InvalidInputException e) {
        attempts.add(Attempt.refused(e, methodJob.notes(), methodJob.outOfMemory()));
      } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
        job.requireNotCancelled();
        attempts.add(Attempt.failed(e));
      }
      methodJob.finish();
    }
    return attempts;
  }

  /**
   * Runs a method again, on one thread, wherever it ran out of memory. That memory may have gone to
   * another job.
   */
  private <T> void retryAlone(
      String method,
      int column,
      List<List<Attempt<T>>> attempts,
      BiFunction<String, PreparedSplit, T> work) {
    for (int split = 0; split < splits.size(); split++) {
      int index = split;
      if (attempts.get(index).get(column).ranOutOfMemory()) {
        Attempt<T> again =
            Job.run(1, share -> {}, job -> runSplit(index, List.of(method), work, job)).get(0);
        attempts.get(index).set(column, again);
        if (again.result().isEmpty()) {
          return;
        }
      }
    }
  }
}
