package org.covscatter.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Progress;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.SearchOptions;
import org.covscatter.cli.internal.options.TaskOptions;
import org.covscatter.experiments.Report;
import org.covscatter.experiments.Study;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code evaluate} and {@code experiment} share: splits, methods, and a report. */
abstract class StudyCommand extends ComputingCommand {
  @Option(
      names = "--methods",
      paramLabel = "SPEC,...",
      order = 1,
      description =
          "mean, ridge, pca, kpca, mlp, vnn, krr, auto, ensemble, or any wavelet family or method plugin. A spec may list values to search, and"
              + " settings of its own: 'hann:overlap=3|4', ridge:link=log, vnn:layers=1.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--splits",
      paramLabel = "N|FILE",
      order = 3,
      description =
          "How many splits to draw (default: 10), or a table with IDs and then a column for each split, of"
              + " unlabeled, train, validation or test.")
  private @Nullable String splits;

  @Option(
      names = "--seed",
      paramLabel = "K",
      order = 4,
      description = "Fixes all that is random (default: 0).")
  private long seed;

  @Option(names = "--json", order = 5, description = "Print every split's figures as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 6,
      description = "Also write an HTML page with plots.")
  private @Nullable Path report;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private TaskOptions task = new TaskOptions();
  @Mixin private SearchOptions grid = new SearchOptions();
  @picocli.CommandLine.Spec private @Nullable CommandSpec spec;

  /** Writes a result to one more file. */
  interface Output<R> {
    void write(R result, Path file) throws IOException;
  }

  final boolean hasSplits() {
    return splits != null;
  }

  /**
   * Reads the data, if there is any, runs the study, writes the given files and the report, and
   * prints the result.
   */
  final <R extends Report> int report(
      List<Path> data,
      Streams streams,
      Function<Study.Builder, R> run,
      List<Map.Entry<Path, Output<R>>> files)
      throws IOException {
    Study.Builder study =
        here(grid.builder())
            .methods(methods.toArray(String[]::new))
            .seed(seed)
            .command(commandLine());
    Path splitFile = splits == null || splits.matches("-?\\d{1,9}") ? null : Path.of(splits);
    List<Map.Entry<Path, Output<R>>> outputs = new ArrayList<>(files);
    if (report != null) {

      outputs.add(Map.entry(report, Report::writeReport));
    }
    Set<Path> taken = new HashSet<>();
    for (Map.Entry<Path, Output<R>> output : outputs) {
      input.protect(output.getKey(), data, splitFile);
      if (!taken.add(output.getKey().toAbsolutePath().normalize())) {
        throw InvalidInputException.of(
            "two results would be written to %s; give each its own file", output.getKey());
      }
    }
    if (report != null) {
      OutputNames.requirePage(report);
    }
    if (splits != null && splitFile == null) {
      study.splits(Integer.parseInt(splits));
    }
    preloadBackend();
    List<String> ids = List.of();
    if (!data.isEmpty()) {
      ids = task.read(input, data, study, streams);
    } else if (input.target().isPresent()) {
      throw new InvalidInputException("--target names a column of DATA, but no DATA was given");
    } else if (task.anyGiven()) {
      throw new InvalidInputException("--group and --task describe DATA, but no DATA was given");
    }
    if (splitFile != null) {
      study.splits(splitFile, ids);
    }
    R result = Progress.during(streams, progress -> run.apply(study.onProgress(progress)));
    streams.notes(result.notes());
    for (Map.Entry<Path, Output<R>> output : outputs) {
      output.getValue().write(result, output.getKey());
      streams.note("Wrote " + output.getKey() + ".");
    }
    streams.print(json ? result.toJson() + "\n" : result.toText());
    return ExitStatus.SUCCESS;
  }

  /** The arguments as given, quoted for a POSIX shell. */
  private String commandLine() {
    return requireNonNull(spec).root().commandLine().getParseResult().originalArgs().stream()
        .map(word -> word.matches("[\\w./,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "cst ", ""));
  }
}
