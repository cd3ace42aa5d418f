package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Precision;
import org.covscatter.Settings;
import org.covscatter.bench.internal.Harness;
import org.covscatter.bench.internal.Jmh;
import org.covscatter.bench.internal.NumPyPeer;
import org.covscatter.bench.internal.Timed;
import org.covscatter.bench.internal.Timings;
import org.covscatter.bench.internal.Workload;
import org.covscatter.cli.internal.bench.BenchResults;
import org.covscatter.cli.internal.bench.EarlierRun;
import org.covscatter.cli.internal.bench.GrowthReport;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.cli.internal.options.TransformOptions;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.report.internal.Page;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    header = "Time the fit, the transform and whole commands, beside tuned NumPy.",
    description = {
      "Runs standard workloads, or your own shape. A transform option replaces that setting in each workload, but a study takes only --wavelets. The NumPy peer runs where Python has NumPy.",
      "To compare or sweep in one run, repeat --rows, --features, --precision, --backend or any transform option, or list its values with commas."
    },
    footer =
        "%nExample: cst bench --rows 1000,10000,100000 --wavelets hann,monic --report growth.html")
final class BenchCommand extends ComputingCommand {
  private static final int FEWEST_FIT_ROWS = 1000;

  @Parameters(
      paramLabel = "WORKLOAD",
      description =
          "deep, tall, large, row, wide, fit, fit-large, command, search, groups, profile or local (default: all, or your own shape if one is given).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--rows",
      paramLabel = "T",
      split = ",",
      order = 1,
      description =
          "The rows to fit on and transform. A single row is transformed by a fit on 1,000.")
  private List<Integer> rows = new ArrayList<>();

  @Option(
      names = "--features",
      paramLabel = "N",
      split = ",",
      order = 2,
      description = "The number of columns.")
  private List<Integer> features = new ArrayList<>();

  @Option(names = "--with-fit", order = 3, description = "Time the fit too, as 'wide' always does.")
  private boolean withFit;

  @Option(
      names = "--into-buffer",
      order = 4,
      description = "Write each transform into one array that is used again, on both sides.")
  private boolean intoBuffer;

  @Option(
      names = "--precision",
      paramLabel = "float64|float32",
      split = ",",
      order = 5,
      description = "Our arithmetic; the peer's stays float64.")
  private List<Precision> precisions = new ArrayList<>();

  @Option(
      names = "--rounds",
      paramLabel = "R",
      order = 6,
      description = "How often to time each side, in turn (default: 3).")
  private int rounds = 3;

  @Option(
      names = "--quick",
      order = 7,
      description = "Run each once, unwarmed: a check, not a measurement.")
  private boolean quick;

  @Option(names = "--no-peer", order = 8, description = "Leave NumPy out.")
  private boolean noPeer;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      order = 9,
      description = "The peer's interpreter (default: python3).")
  private String python = "python3";

  @Option(names = "--json", order = 10, description = "Print JSON, with every round's time.")
  private boolean json;

  @Option(
      names = "--against",
      paramLabel = "FILE",
      order = 11,
      description = "Show the figures in an earlier run's JSON beside this one's.")
  private @Nullable Path against;

  @Mixin private ReportOptions report = new ReportOptions();

  @Option(
      names = "--jmh",
      paramLabel = "OPTIONS",
      split = " +",
      splitSynopsisLabel = " ",
      order = 13,
      description =
          "JMH's own options, as in --jmh='-prof gc -rf json'. Its log goes to standard error.")
  private List<String> jmhOptions = new ArrayList<>();

  @Mixin private TransformOptions settings = TransformOptions.forSweeps();

  @Override
  int run(Streams streams) throws IOException {
    if (rounds < 1) {
      throw InvalidInputException.of("rounds must be at least 1, but is %d", rounds);
    } else if (withFit && intoBuffer) {
      throw new InvalidInputException(
          "--into-buffer times the transform alone; drop it, or --with-fit");
    }
    Optional<EarlierRun> earlier =
        against == null ? Optional.empty() : Optional.of(EarlierRun.read(against));
    OutputFiles<Page> files =
        report.files(Stream.ofNullable(against).toList(), Page::write, Page::writeFigures);
    List<List<Workload>> groups = chosenWorkloads().stream().map(this::variants).toList();
    List<Harness> harnesses = harnesses(new Jmh(jmhOptions, quick, streams::note));
    Optional<NumPyPeer> peer =
        Optional.of(new NumPyPeer(python, threads(), quick))
            .filter(numpy -> !noPeer && numpy.isAvailable());
    if (peer.isEmpty() && !noPeer) {
      streams.note(python + " with NumPy was not found, so there is no peer.");
    }
    List<Timings> measured = new ArrayList<>();
    for (List<Workload> group : groups) {
      streams.note("Timing " + group.get(0).name() + "...");
      measured.addAll(
          Timings.measure(group, harnessesFor(group.get(0), harnesses), peer, quick ? 1 : rounds));
    }
    BenchResults results = new BenchResults(harnesses.get(0).gemmRate(), measured, earlier);
    files.writeAndPrint(
        GrowthReport.of(results), json ? results.toJson() + "\n" : results.toText(), streams);
    return ExitStatus.SUCCESS;
  }

  private List<Workload> chosenWorkloads() {
    if (names.isEmpty() && !(rows.isEmpty() && features.isEmpty())) {
      return List.of(
          new Workload(
              "custom", 10_000, 10_000, 68, Cst.builder().build().settings(), Timed.TRANSFORM));
    }
    List<Workload> standard = Workload.standard();
    List<String> standardNames = standard.stream().map(Workload::name).toList();
    for (String name : names) {
      if (!standardNames.contains(name)) {
        throw InvalidInputException.of(
            "unknown workload '%s'; known: %s", name, String.join(", ", standardNames));
      }
    }
    return names.isEmpty()
        ? standard
        : names.stream().map(name -> standard.get(standardNames.indexOf(name))).toList();
  }

  /** Returns a workload in each shape and with each of the settings that were asked for. */
  private List<Workload> variants(Workload base) {
    Timed requested =
        withFit ? Timed.FIT_AND_TRANSFORM : intoBuffer ? Timed.INTO_BUFFER : Timed.TRANSFORM;
    Timed timed = base.timed() == Timed.TRANSFORM ? requested : base.timed();
    Set<Workload> variants = new LinkedHashSet<>();
    for (Settings given : settings.combinationsOver(base.settings())) {
      // A study searches its own settings, and some take no family either.
      Settings applicable =
          !timed.isStudy()
              ? given
              : timed.takesFamily()
                  ? Setting.WAVELETS.with(base.settings(), given.wavelets())
                  : base.settings();
      // Building fills in the default parameters of each spec.
      Settings resolved = Cst.builder().settings(applicable).build().settings();
      // The planted tasks have their own shape.
      for (int width : orElse(timed == Timed.PROFILE ? List.of() : features, base.features())) {
        for (int count : orElse(timed == Timed.PROFILE ? List.of() : rows, base.rows())) {
          int fitRows = rows.isEmpty() ? base.fitRows() : count > 1 ? count : FEWEST_FIT_ROWS;
          boolean usesFitRowsOnly =
              count == 1 && (timed == Timed.FIT || timed == Timed.COMMAND || timed.isStudy());
          variants.add(
              new Workload(
                  base.name(), usesFitRowsOnly ? fitRows : count, fitRows, width, resolved, timed));
        }
      }
    }
    return List.copyOf(variants);
  }

  private List<Harness> harnesses(Jmh jmh) {
    Set<Harness> harnesses = new LinkedHashSet<>();
    for (String backend : SpecLists.split(backends())) {
      Plugins.resolve(Backend.class, backend);
      for (Precision precision : orElse(precisions, Precision.FLOAT64)) {
        harnesses.add(new Harness(backend, precision, threads(), plugins(), launcher(), jmh));
      }
    }
    return List.copyOf(harnesses);
  }

  /** A study always computes in 64 bits. */
  private static List<Harness> harnessesFor(Workload workload, List<Harness> harnesses) {
    return workload.timed().isStudy()
        ? harnesses.stream()
            .map(
                harness ->
                    new Harness(
                        harness.backend(),
                        Precision.FLOAT64,
                        harness.threads(),
                        harness.plugins(),
                        harness.launcher(),
                        harness.jmh()))
            .distinct()
            .toList()
        : harnesses;
  }

  /** Returns the script that started this process, or failing that the same JVM and class path. */
  private static List<String> launcher() {
    String script = System.getProperty("cst.launcher");
    return script != null
        ? List.of(script)
        : List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "org.covscatter.cli.Main");
  }

  private static <T> List<T> orElse(List<T> given, T standard) {
    return given.isEmpty() ? List.of(standard) : given;
  }
}
