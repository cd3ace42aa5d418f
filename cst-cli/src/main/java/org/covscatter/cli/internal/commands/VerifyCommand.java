package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Progress;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.cli.internal.options.TransformOptions;
import org.covscatter.data.Table;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.report.internal.Flags;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Findings;
import org.covscatter.theory.Verifier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    header = "Test the paper's claims, and each plugin's promises.",
    description =
        "Each claim is tried on each wavelet family, with random awkward data and every installed"
            + " operator, nonlinearity, aggregation, estimator and pruning policy. A claim that"
            + " fails is shown with a small counterexample, and the exit status is 1. With DATA, the cases come from that"
            + " table, and from one transform: the default, or the one that the options set.",
    footer = "%nExample: cst verify --plugins mexican-hat.jar --wavelets mexican-hat")
final class VerifyCommand extends ComputingCommand {
  @Parameters(paramLabel = "DATA", arity = "0..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--wavelets",
      paramLabel = "SPEC",
      order = 1,
      description = "The families to test, such as hann:overlap=4 (default: all installed).")
  private List<String> wavelets = new ArrayList<>();

  @Option(
      names = "--claims",
      paramLabel = "A,B",
      order = 2,
      description = "The claims to test (default: all that 'cst plugins' lists).")
  private List<String> claims = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "K",
      order = 3,
      description = "Decides the cases (default: " + Verifier.DEFAULT_SEED + ").")
  private long seed = Verifier.DEFAULT_SEED;

  @Option(
      names = "--tries",
      paramLabel = "N",
      order = 4,
      description =
          "Cases for each claim and family (default: "
              + Verifier.DEFAULT_TRIES
              + "; 30 with DATA, and 24 for a method, a readout or a task).")
  private @Nullable Integer tries;

  @Option(names = "--json", order = 5, description = "Print the verdicts as JSON.")
  private boolean json;

  @Option(
      names = "--search",
      order = 6,
      description = "Also climb from the worst cases toward each bound's supremum.")
  private boolean search;

  @Option(
      names = "--case",
      paramLabel = "JSON",
      order = 7,
      description = "Run only this case, as a failure or --json printed it.")
  private @Nullable String caseJson;

  @Option(
      names = "--subsample",
      paramLabel = "T",
      order = 8,
      description = "The rows of DATA behind each second covariance (default: 100, or half).")
  private @Nullable Integer subsample;

  @Option(
      names = "--methods",
      paramLabel = "SPEC",
      order = 9,
      description =
          "Test these methods, such as knn or krr. The families are then tested only if named.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--readout",
      paramLabel = "SPEC",
      order = 10,
      description = "Test these readouts, in the same way.")
  private List<String> readouts = new ArrayList<>();

  @Option(
      names = "--tasks",
      paramLabel = "SPEC",
      order = 11,
      description = "Test these planted tasks, in the same way.")
  private List<String> tasks = new ArrayList<>();

  @Mixin private ReportOptions report = new ReportOptions();

  @Mixin private InputOptions input = new InputOptions();

  @Mixin
  private TransformOptions settings =
      new TransformOptions(
          setting ->
              setting == Setting.WAVELETS
                  ? Optional.empty()
                  : Optional.of(
                      "varied; with DATA, "
                          + (setting == Setting.LAYERS ? "2 to 4" : setting.standard())));

  @Override
  int run(Streams streams) throws IOException {
    Verifier verifier = configured();
    OutputFiles<Findings> files =
        report.files(input.files(data), Findings::writeReport, Findings::writeFigures);
    preloadBackend();
    if (!data.isEmpty()) {
      try (Table table = input.open(data, streams)) {
        verifier = verifier.data(table.readAll().features());
      }
    } else if (subsample != null) {
      throw new InvalidInputException("--subsample counts rows of DATA, but no DATA was given");
    }
    Findings findings = Progress.during(streams, verifier::examine);
    files.writeAndPrint(findings, json ? findings.toJson() + "\n" : findings.toText(), streams);
    return findings.passed() ? ExitStatus.SUCCESS : ExitStatus.CLAIM_FAILED;
  }

  private Verifier configured() {
    Verifier verifier =
        Verifier.installed()
            .with(resolve(WaveletFamily.class, wavelets))
            .with(resolve(Claim.class, claims))
            .methods(methods.toArray(String[]::new))
            .with(resolve(Readout.class, readouts))
            .with(resolve(PlantedTask.class, tasks))
            .backend(backend())
            .seed(seed)
            .wording(Flags.WORDING);
    verifier = tries == null ? verifier : verifier.tries(tries);
    verifier = search ? verifier.search() : verifier;
    verifier = caseJson == null ? verifier : verifier.replay(caseJson);
    verifier = subsample == null ? verifier : verifier.subsample(subsample);
    for (Setting setting : Setting.values()) {
      Object value = settings.given(setting).orElse(null);
      if (value instanceof String specs) {
        verifier = verifier.with(resolve(setting.pluginKind().orElseThrow(), List.of(specs)));
      } else if (value instanceof Integer count) {
        verifier = setting == Setting.SCALES ? verifier.scales(count) : verifier.layers(count);
      } else if (value instanceof Boolean standardize) {
        verifier = verifier.standardize(standardize);
      }
    }
    return verifier;
  }

  private static <P extends Plugin> List<P> resolve(Class<P> kind, List<String> lists) {
    Map<Spec, P> plugins = new LinkedHashMap<>();
    for (String spec : SpecLists.split(lists)) {
      P plugin = Plugins.resolve(kind, spec);
      plugins.putIfAbsent(plugin.spec(), plugin);
    }
    return List.copyOf(plugins.values());
  }
}
