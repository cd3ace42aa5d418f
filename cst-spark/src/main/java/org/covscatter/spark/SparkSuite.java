package org.covscatter.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.Suite;
import org.covscatter.experiments.SuiteResult;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.words.Text;

/**
 * Runs a {@link Suite}'s pairs as Spark tasks. It needs {@code cst-experiments}, which the pipeline
 * stage doesn't.
 *
 * <p>The executors read the data's files at the driver's paths, and find plugins in the job's jars.
 * The driver stores each result as it comes, so only the driver needs the folder of results.
 */
public final class SparkSuite {
  private static final String USAGE =
      "give SOURCE --results DIR, and then any of --methods, --only, --metric and --seed, each with a value";

  private SparkSuite() {}

  /**
   * The entry point for {@code spark-submit}. It takes SOURCE, and the options {@code --results},
   * {@code --methods}, {@code --only}, {@code --metric} and {@code --seed} of {@code cst suite},
   * which can then report on the same results. It prints the result, and exits with 2 for bad input
   * and 3 if a pair failed.
   */
  public static void main(String[] arguments) throws IOException {
    SuiteResult result;
    try {
      Suite suite = suite(List.of(arguments));
      try (SparkSession spark = SparkSession.builder().appName("cst suite").getOrCreate()) {
        result = run(spark, suite);
      }
    } catch (InvalidInputException e) {
      System.err.println("cst: " + e.getMessage());
      System.exit(2);
      return;
    }
    result.notes().forEach(note -> System.err.println(Message.NOTE_PREFIX + Text.printable(note)));
    System.out.print(result.toText());
    if (!result.failures().isEmpty()) {
      System.exit(3);
    }
  }

  private static Suite suite(List<String> arguments) throws IOException {
    if (arguments.size() % 2 == 0
        || arguments.get(0).startsWith("--")
        || !arguments.contains("--results")) {
      throw new InvalidInputException(USAGE);
    }
    Suite.Builder suite = Suite.builder().source(Path.of(arguments.get(0)));
    List<String> only = new ArrayList<>();
    for (int index = 1; index < arguments.size(); index += 2) {
      String value = arguments.get(index + 1);
      switch (arguments.get(index)) {
        case "--results" -> suite.results(Path.of(value));
        case "--methods" -> suite.methods(value);
        case "--only" -> only.addAll(List.of(value.split(",", -1)));
        case "--metric" -> suite.metric(value);
        case "--seed" -> suite.seed(seed(value));
        default ->
            throw InvalidInputException.of(
                "unknown option %s; %s", Text.quote(arguments.get(index)), USAGE);
      }
    }
    return suite.only(only.toArray(String[]::new)).build();
  }

  private static long seed(String value) {
    try {
      return Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "--seed must be a whole number, but is " + Text.quote(value), e);
    }
  }

  /** Runs each pair that isn't stored yet as one task, on {@code spark.task.cpus} cores. */
  public static SuiteResult run(SparkSession spark, Suite suite) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    int cores = context.getConf().getInt("spark.task.cpus", 1);
    return suite.run((label, work) -> runTask(context, label, work, cores));
  }

  /** Each pair is a job of its own, so that one which kills its executor doesn't end the others. */
  private static Serializable runTask(
      JavaSparkContext context, String label, Suite.Work work, int cores) {
    context.setJobDescription(label);
    // The work travels in the closure and the result as bytes, so neither depends on Spark's
    // serializer.
    JavaFutureAction<List<byte[]>> job =
        context
            .parallelize(List.of(cores), 1)
            .map(threads -> JavaBytes.write(work.run(threads)))
            .collectAsync();
    try {
      return JavaBytes.read(job.get().get(0));
    } catch (ExecutionException e) {
      throw new IllegalStateException(
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()), e);
    } catch (InterruptedException e) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw Interruption.cancelled();
    }
  }
}
