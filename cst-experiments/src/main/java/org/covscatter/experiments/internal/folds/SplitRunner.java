package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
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
    long[] seeds = new SplittableRandom(seed).split().longs(splits.size()).toArray();
    List<Integer> places = IntStream.range(0, splits.size()).boxed().toList();
    List<List<RunResults.Attempt<T>>> attempts =
        Job.runAll(
            places,
            compute.threads(),
            progress,
            (job, place) -> runSplit(splits.get(place), seeds[place], methods, measure, job));
    if (Job.workers(compute.threads()) > 1) {
      // The memory may have gone to another job, so a method that ran out of it tries again alone.
      for (String name : methods.keySet()) {
        int method = List.copyOf(methods.keySet()).indexOf(name);
        for (int place : places) {
          if (attempts.get(place).get(method).ranOutOfMemory()) {
            RunResults.Attempt<T> again =
                Job.runAll(
                        List.of(place),
                        1,
                        share -> {},
                        (job, same) ->
                            runSplit(
                                splits.get(place),
                                seeds[place],
                                Map.of(name, methods.get(name)),
                                measure,
                                job))
                    .get(0)
                    .get(0);
            attempts.get(place).set(method, again);
            if (again.result().isEmpty()) {
              break;
            }
          }
        }
      }
    }
    return RunResults.of(List.copyOf(methods.keySet()), attempts);
  }

  private <T> List<RunResults.Attempt<T>> runSplit(
      Split split,
      long splitSeed,
      Map<String, Method.Search> methods,
      Function<FittedChoice, T> measure,
      Job job) {
    PreparedSplit whole = PreparedSplit.of(data, split, splitSeed, compute, job);
    PreparedSplit prepared = labels.isPresent() ? whole.withLabels(labels.getAsInt()) : whole;
    List<RunResults.Attempt<T>> attempts = new ArrayList<>();
    for (Map.Entry<String, Method.Search> method : methods.entrySet()) {
      Job own = job.next(methods.size() - attempts.size());
      PreparedSplit rows = prepared.in(own);
      try {
        Choice choice = method.getValue().choose(rows.choosing());
        FittedMethod model = choice.learner().apply(rows.fold());
        T result = measure.apply(new FittedChoice(method.getKey(), rows, choice, model));
        attempts.add(new RunResults.Attempt<>(Optional.of(result), own.notes(), Optional.empty()));
      } catch (InvalidInputException e) {
        attempts.add(
            new RunResults.Attempt<>(
                Optional.empty(),
                Stream.concat(Stream.of(e.getMessage()), own.notes().stream().limit(3)).toList(),
                own.outOfMemory().map(error -> error)));
      } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
        Crew.requireWanted();
        attempts.add(RunResults.Attempt.failed(e));
      }
      own.finish();
    }
    return attempts;
  }
}
