package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Progress;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.experiments.Report;
import org.covscatter.experiments.Suite;
import org.covscatter.experiments.SuiteResult;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "suite",
    header = "Compare methods over many data sets, and with published scores.",
    description = {
      "Each method is scored on each data set as by 'cst evaluate'. The methods are then ranked, and each pair is tested across the sets."
    },
    footer = "%nExample: cst suite examples/suite.csv --methods ridge,krr --report suite.html")
final class SuiteCommand extends ComputingCommand {
  @Parameters(
      paramLabel = "SOURCE",
      arity = "0..1",
      description =
          "A folder with NAME/NAME_TRAIN.* and NAME/NAME_TEST.*, as in the UCR and UEA archives. Or a table with a row for each data set, and the columns name, data and any long options of evaluate.")
  private @Nullable Path source;

  @Option(
      names = "--methods",
      paramLabel = "SPEC,...",
      order = 1,
      description =
          "The methods to run, as in evaluate (default: the same as there, or none with --published).")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "SPEC",
      order = 2,
      description =
          "The method, or published column, that wins and losses are counted against (default: ridge if it runs, or else the first).")
  private @Nullable String against;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      order = 3,
      description = "What test rows are scored by, as in evaluate.")
  private @Nullable String metric;

  @Option(
      names = "--only",
      paramLabel = "GLOB",
      split = ",",
      order = 4,
      description = "Use only these data sets, such as 'Gun*,ECG200'.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--published",
      paramLabel = "FILE",
      order = 5,
      description =
          "Others' scores in the same metric: the data sets' names, and then a column for each method.")
  private @Nullable Path published;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      order = 6,
      description =
          "Keep each finished pair of a data set and a method in this folder, and reuse it while its data, options and code are the same.")
  private @Nullable Path results;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      order = 7,
      description = "Run only the I-th of N shares of the pairs, from 1, as a job array does.")
  private @Nullable String shard;

  @Option(
      names = "--seed",
      paramLabel = "K",
      order = 8,
      description = "Fixes all that is random (default: 0).")
  private long seed;

  @Option(names = "--json", order = 9, description = "Print the scores, ranks and tests as JSON.")
  private boolean json;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      order = 10,
      description = "Also write all scores as .csv, .md or .tex.")
  private @Nullable Path table;

  @Mixin private ReportOptions report = new ReportOptions();

  @Override
  int run(Streams streams) throws IOException {
    Suite.Builder builder =
        Suite.builder()
            .methods(methods.toArray(String[]::new))
            .only(only.toArray(String[]::new))
            .seed(seed)
            .backend(backend())
            .threads(threads())
            .command(commandLine());
    Optional.ofNullable(source).ifPresent(builder::source);
    Optional.ofNullable(against).ifPresent(builder::against);
    Optional.ofNullable(metric).ifPresent(builder::metric);
    Optional.ofNullable(published).ifPresent(builder::published);
    Optional.ofNullable(results).ifPresent(builder::results);
    if (shard != null) {
      Matcher share = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
      if (!share.matches()) {
        throw InvalidInputException.of(
            "--shard must be like 2/8, for the second of eight shares, but is %s",
            Text.quote(shard));
      }
      builder.shard(Integer.parseInt(share.group(1)), Integer.parseInt(share.group(2)));
    }
    // The outputs are checked against the suite's inputs before the bar is drawn.
    AtomicReference<DoubleConsumer> bar = new AtomicReference<>(share -> {});
    Suite suite =
        builder.onProgress(share -> Objects.requireNonNull(bar.get()).accept(share)).build();
    OutputFiles<SuiteResult> files =
        report
            .<SuiteResult>files(suite.inputs(), Report::writeReport, Report::writeFigures)
            .add(table, OutputNames::requireTable, Report::writeTable);
    if (!methods.isEmpty() || published == null) {
      preloadBackend();
    }
    SuiteResult result =
        Progress.duringLong(
            streams,
            progress -> {
              bar.set(progress);
              try {
                return suite.run();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    streams.printNotes(result.detailedNotes());
    files.writeAndPrint(result, json ? result.toJson() + "\n" : result.toText(), streams);
    return result.failures().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
  }
}
