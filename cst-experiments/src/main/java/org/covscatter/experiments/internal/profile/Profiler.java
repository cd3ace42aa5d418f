package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.methods.ProfileMethods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.threads.Workers;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;

/**
 * Runs families and controls on planted tasks, and on a table.
 *
 * @param families their specs, the reference's included
 * @param grid the values that replace the profile's own
 */
public record Profiler(
    List<String> families,
    String reference,
    int draws,
    long seed,
    SearchSpace grid,
    Compute compute,
    DoubleConsumer progress) {
  private static final int TRAIN = 100;
  private static final int VALIDATION = 100;
  private static final int TEST = 800;

  /**
   * The Bayes error comes from at least so many draws, which make its standard error 0.15% at most
   * for the built-in tasks.
   */
  private static final int BAYES_DRAWS = 20;

  /** Draws are made and run in batches, so that memory doesn't grow with their number. */
  private static final int BATCH = 20;

  private static final int TIMED_ROWS = 500;
  private static final List<String> BUILT_IN_ORDER =
      List.of("quiet", "contrast", "spike", "envelope", "sweep");

  /** A user's table, with its splits. */
  public record UsersTable(Dataset data, List<Split> splits) {}

  /**
   * Returns the tasks that the specs name, each with its variants. No spec stands for all that are
   * installed, and {@code none} for none.
   */
  public static Map<String, List<PlantedTask>> tasks(List<String> specs) {
    List<String> installed =
        Plugins.installed(PlantedTask.class).stream().map(Plugin::name).toList();
    Map<String, List<PlantedTask>> tasks = new LinkedHashMap<>();
    for (String spec :
        specs.isEmpty()
            ? Stream.concat(BUILT_IN_ORDER.stream(), installed.stream()).distinct().toList()
            : specs) {
      if (!spec.equals("none") || installed.contains(spec)) {
        PlantedTask task = Plugins.resolve(PlantedTask.class, spec);
        List<PlantedTask> variants =
            spec.contains(":")
                ? List.of(task)
                : task.variants().stream()
                    .map(variant -> Plugins.resolve(PlantedTask.class, variant.toString()))
                    .toList();
        if (variants.isEmpty()) {
          throw InvalidInputException.of("the task %s has no variants", task.name());
        }
        tasks.put(variants.size() == 1 ? variants.get(0).spec().toString() : task.name(), variants);
      }
    }
    return tasks;
  }

  public ProfileResults run(Map<String, List<PlantedTask>> tasks, Optional<UsersTable> table) {
    if (tasks.isEmpty() && table.isEmpty()) {
      throw new InvalidInputException(
          "there is nothing to profile on; name a task, or give a table");
    }
    double total =
        tasks.values().stream().flatMap(List::stream).mapToDouble(task -> cost(task.layers())).sum()
            + (table.isPresent() ? cost(3) : 0);
    double done = 0;
    List<Note> notes = new ArrayList<>();
    Map<String, Note> failures = new LinkedHashMap<>();
    List<TaskResult> taskResults = new ArrayList<>();
    for (Map.Entry<String, List<PlantedTask>> named : tasks.entrySet()) {
      List<TaskScores> parts = new ArrayList<>();
      for (PlantedTask task : named.getValue()) {
        parts.add(
            planted(task, done / total, (done + cost(task.layers())) / total, failures, notes));
        done += cost(task.layers());
      }
      taskResults.add(new TaskResult(named.getKey(), parts, true, true));
    }
    if (table.isPresent()) {
      Dataset data = table.get().data();
      RunResults<DrawScore> run =
          score(
              new SplitRunner(data, table.get().splits(), seed, compute, progress)
                  .during(done / total, 1),
              "2,3",
              failures,
              notes);
      TaskScores scores =
          new TaskScores(
              "your table",
              Double.NaN,
              run.results(),
              Split.testPerLearningRow(table.get().splits()),
              sample(data));
      taskResults.add(new TaskResult(scores.name(), List.of(scores), false, data.hasClasses()));
    }
    return ProfileResults.of(families, reference, taskResults, failures, List.copyOf(notes));
  }

  /** Returns a task's rough share of the time, for the progress. */
  private static double cost(int layers) {
    return layers > 2 ? 4 : 1;
  }

  private TaskScores planted(
      PlantedTask task, double from, double to, Map<String, Note> failures, List<Note> notes) {
    Map<String, List<DrawScore>> scores = new LinkedHashMap<>();
    DoubleSummaryStatistics bayes = new DoubleSummaryStatistics();
    List<Matrix> samples = new ArrayList<>();
    for (int first = 0; first < draws; first += BATCH) {
      int start = first;
      int count = Math.min(BATCH, draws - first);
      PlantedRows[] drawn = new PlantedRows[count];
      double[] errors = new double[first == 0 ? BAYES_DRAWS : count];
      Workers.forEach(
          errors.length,
          compute.threads(),
          index -> {
            PlantedRows rows = task.draw(seed, start + index);
            errors[index] = bayesError(rows);
            if (index < count) {
              drawn[index] = rows;
            }
          });
      Arrays.stream(errors).forEach(bayes);
      List<PlantedRows> used = List.of(drawn);
      Dataset data =
          Dataset.ofClasses(
              Matrix.stack(used.stream().map(PlantedRows::rows).toList()),
              used.stream().flatMap(rows -> rows.classes().stream()).toList());
      SplitRunner runner =
          new SplitRunner(
              data,
              IntStream.range(0, count).mapToObj(Profiler::split).toList(),
              seed + first,
              compute,
              progress);
      score(
              runner.during(
                  from + (to - from) * first / draws, from + (to - from) * (first + count) / draws),
              Integer.toString(task.layers()),
              failures,
              notes)
          .results()
          .forEach(
              (method, results) ->
                  scores.computeIfAbsent(method, key -> new ArrayList<>()).addAll(results));
      samples.add(sample(data));
    }
    scores.values().removeIf(results -> results.size() < draws);
    return new TaskScores(task.spec().toString(), bayes.getAverage(), scores, 0, samples.get(0));
  }

  private RunResults<DrawScore> score(
      SplitRunner runner, String layers, Map<String, Note> failures, List<Note> notes) {
    RunResults<DrawScore> run =
        runner.run(ProfileMethods.of(families, layers, grid, compute), DrawScore::of);
    if (run.skipped().containsKey(reference)
        || families.stream().filter(family -> !run.skipped().containsKey(family)).count()
            < Math.min(2, families.size())) {
      String failed =
          run.skipped().containsKey(reference)
              ? reference
              : families.stream().filter(run.skipped()::containsKey).findFirst().orElseThrow();
      throw run.noResult(failed);
    }
    failures.putAll(run.failures());
    RunResults.addUnlessRepeated(notes, run.notes());
    return run;
  }

  private static Split split(int draw) {
    List<Integer> rows =
        IntStream.range(0, PlantedTask.DRAW_ROWS)
            .mapToObj(row -> draw * PlantedTask.DRAW_ROWS + row)
            .toList();
    int labeled = TRAIN + VALIDATION + TEST;
    return new Split(
        rows.subList(labeled, rows.size()),
        rows.subList(0, TRAIN),
        rows.subList(TRAIN, TRAIN + VALIDATION),
        rows.subList(TRAIN + VALIDATION, labeled));
  }

  private static double bayesError(PlantedRows rows) {
    return (double)
            IntStream.range(0, rows.bayes().size())
                .filter(row -> !rows.bayes().get(row).equals(rows.classes().get(row)))
                .count()
        / rows.bayes().size();
  }

  private static Matrix sample(Dataset data) {
    List<Integer> rows = RowSampler.sampleOf(data.allRows(), TIMED_ROWS, 0);
    return data.select(rows, new double[data.features().columns()]);
  }
}
