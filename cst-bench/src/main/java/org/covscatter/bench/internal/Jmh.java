package org.covscatter.bench.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs JMH in a fresh JVM whose only flag is this one's heap size, unless the user's own JMH
 * options say otherwise.
 */
public final class Jmh {
  /** Enough for the heap to stop growing, so that no timed call pays for touching new memory. */
  private static final int WARM_UP_ITERATIONS = 12;

  private final CommandLineOptions userOptions;
  private final VerboseMode verbosity;
  private final boolean quick;
  private final Consumer<String> log;
  private final List<RunResult> results = new ArrayList<>();

  /**
   * Parses the options.
   *
   * @param options as on JMH's own command line; with any, JMH's log is shown
   * @param quick whether to run once, briefly, which shows only that a benchmark works
   * @param log takes the lines of JMH's log
   */
  public Jmh(List<String> options, boolean quick, Consumer<String> log) {
    try {
      userOptions = new CommandLineOptions(options.toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new InvalidInputException("JMH refuses its options: " + e.getMessage(), e);
    }
    if (!userOptions.getIncludes().isEmpty()
        || !userOptions.getBenchModes().isEmpty()
        || options.contains("-p")) {
      throw new InvalidInputException(
          "the workload sets JMH's benchmark, its parameters and its mode; leave out -p, -bm and names");
    }
    verbosity =
        userOptions.verbosity().orElse(options.isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL);
    this.quick = quick;
    this.log = log;
  }

  public boolean quick() {
    return quick;
  }

  /** Returns the median, over iterations, of a benchmark method's mean seconds. */
  double seconds(Class<?> benchmark, String method, Map<String, Object> parameters) {
    TimeValue iteration = TimeValue.milliseconds(quick ? 20 : 600);
    TimeUnit unit = userOptions.getTimeUnit().orElse(TimeUnit.MILLISECONDS);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(userOptions)
            .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
            .mode(Mode.AverageTime)
            .timeUnit(unit)
            .forks(userOptions.getForkCount().orElse(1))
            .jvmArgs(userOptions.getJvmArgs().orElse(inheritedFlags()).toArray(String[]::new))
            .warmupIterations(
                userOptions.getWarmupIterations().orElse(quick ? 0 : WARM_UP_ITERATIONS))
            .warmupTime(userOptions.getWarmupTime().orElse(iteration))
            .measurementIterations(userOptions.getMeasurementIterations().orElse(quick ? 1 : 5))
            .measurementTime(userOptions.getMeasurementTime().orElse(iteration))
            .shouldFailOnError(true);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try {
      RunResult result =
          new Runner(
                  options.build(),
                  OutputFormatFactory.createFormatInstance(
                      new PrintStream(printed, true, UTF_8), verbosity))
              .runSingle();
      results.add(result);
      rewriteResultFile();
      return result.getPrimaryResult().getStatistics().getPercentile(50)
          * (double) unit.toNanos(1)
          / 1e9;
    } catch (RunnerException e) {
      throw unwrap(e);
    } finally {
      printed.toString(UTF_8).lines().forEach(log);
    }
  }

  /** Writes the results of all runs so far, since JMH leaves only the last run in its file. */
  private void rewriteResultFile() {
    if (userOptions.getResult().hasValue() || userOptions.getResultFormat().hasValue()) {
      ResultFormatType format = userOptions.getResultFormat().orElse(Defaults.RESULT_FORMAT);
      String file =
          userOptions
              .getResult()
              .orElse(Defaults.RESULT_FILE_PREFIX + "." + format.name().toLowerCase(Locale.ROOT));
      ResultFormatFactory.getInstance(format, file).writeOut(results);
    }
  }

  /** Returns the benchmark's own exception, which JMH keeps as a suppressed one. */
  private static RuntimeException unwrap(RunnerException failure) {
    Throwable[] thrown =
        failure.getCause() == null ? new Throwable[0] : failure.getCause().getSuppressed();
    return thrown.length > 0 && thrown[0] instanceof InvalidInputException invalid
        ? invalid
        : new IllegalStateException(
            "the benchmark failed: " + (thrown.length > 0 ? thrown[0] : failure.getMessage()),
            failure);
  }

  private static List<String> inheritedFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            flag ->
                flag.matches(
                    "(?s)-Xm[xs].*|-D(org\\.bytedeco\\.javacpp\\.cache[dD]ir|java\\.io\\.tmpdir|user\\.home)=.*"))
        .toList();
  }
}
