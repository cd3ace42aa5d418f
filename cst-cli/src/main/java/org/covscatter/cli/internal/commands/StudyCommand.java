package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Progress;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.OrderOptions;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.cli.internal.options.TaskOptions;
import org.covscatter.experiments.Report;
import org.covscatter.experiments.Study;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What {@code evaluate}, {@code experiment} and {@code profile} share: data, splits, and a report.
 */
abstract class StudyCommand extends ComputingCommand {

  @Option(
      names = "--splits",
      paramLabel = "N|FILE",
      order = 3,
      description =
          "How many splits to draw (default: 10), or a table with IDs and then a column for each split, of"
              + " unlabeled, train, validation or test. Validation rows are optional.")
  private @Nullable String splits;

  @Option(
      names = "--seed",
      paramLabel = "K",
      order = 4,
      description = "Fixes all that is random (default: 0).")
  private long seed;

  @Option(names = "--json", order = 5, description = "Print every split's figures as JSON.")
  private boolean json;

  @Mixin private ReportOptions report = new ReportOptions();

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private TaskOptions task = new TaskOptions();

  @Option(
      names = "--table",
      paramLabel = "FILE",
      order = 8,
      description = "Also write the main table as .csv, .md or .tex.")
  private @Nullable Path table;

  final boolean hasSplits() {
    return splits != null;
  }

  private @Nullable Path splitFile() {
    return splits == null || splits.matches("-?\\d{1,9}") ? null : Path.of(splits);
  }

  /** Returns the report, its figures and its table, checked against the data and one more input. */
  final <R extends Report> OutputFiles<R> files(List<Path> data, @Nullable Path otherInput)
      throws IOException {
    return report
        .<R>files(
            input.files(data, splitFile(), otherInput), Report::writeReport, Report::writeFigures)
        .add(table, OutputNames::requireTable, Report::writeTable);
  }

  /** Gives the study its data, if there is any, runs it, and delivers the result. */
  final <R extends Report> int report(
      Study.Builder study,
      List<Path> data,
      Function<Study, R> run,
      OutputFiles<R> files,
      Streams streams)
      throws IOException {
    onBackend(study).seed(seed).command(commandLine());
    Path splitFile = splitFile();
    if (splits != null && splitFile == null) {
      study.splits(Integer.parseInt(splits));
    }
    preloadBackend();
    List<String> ids = List.of();
    if (!data.isEmpty()) {
      ids = readData(task, input, data, study, streams);
    } else if (input.target().isPresent()) {
      throw new InvalidInputException("--target names a column of DATA, but no DATA was given");
    } else if (task.anyGiven()) {
      throw new InvalidInputException("--group and --task describe DATA, but no DATA was given");
    }
    if (splitFile != null) {
      study.splits(splitFile, ids);
    }
    R result = Progress.during(streams, progress -> run.apply(study.onProgress(progress).build()));
    streams.printNotes(result.detailedNotes());
    files.writeAndPrint(result, json ? result.toJson() + "\n" : result.toText(), streams);
    return result.failures().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
  }

  /** Gives the study its data, and returns the IDs that a file of splits is matched by. */
  List<String> readData(
      TaskOptions taskOptions,
      InputOptions inputOptions,
      List<Path> data,
      Study.Builder study,
      Streams streams)
      throws IOException {
    return taskOptions.read(inputOptions, data, List.of(), new OrderOptions(), study, streams);
  }
}
