package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Progress;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.ClassWeightOption;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.GraphOption;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.OrderOptions;
import org.covscatter.cli.internal.options.SearchOptions;
import org.covscatter.cli.internal.options.TaskOptions;
import org.covscatter.experiments.Study;
import org.covscatter.experiments.Training;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "train",
    header = "Train a predictor of one column, and save it.",
    description = {
      "Settings are chosen by leaving out in turn each row, or group, that has a target. The transform is"
          + " fitted on all rows. 'cst predict' applies the saved model.",
      "auto has its own grid: 4 or 7 scales, 1 to 3 layers, inverted, alpha from 0.001 to 100000, and both links."
          + " The defaults below are those of a named family."
    },
    footer = "%nExample: cst train thickness.csv --target age --model age.cst")
final class TrainCommand extends ComputingCommand {
  @Parameters(paramLabel = "DATA", arity = "1..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      order = 1,
      description = "Where to save the model.")
  private Path model = Path.of("");

  @Option(
      names = {"--method", "--methods"},
      paramLabel = "SPEC,...",
      order = 2,
      description =
          "local, auto, ensemble, pooling, krr, ridge, or a wavelet family; of several, the best is kept (default: those of --wavelets, or else auto).")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "K",
      order = 3,
      description = "Fixes how rows are dealt and sampled (default: 0).")
  private long seed;

  @Option(names = "--json", order = 4, description = "Print the chosen settings as JSON.")
  private boolean json;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private TaskOptions task = new TaskOptions();
  @Mixin private OrderOptions order = new OrderOptions();
  @Mixin private ClassWeightOption classWeight = new ClassWeightOption();
  @Mixin private SearchOptions grid = new SearchOptions();
  @Mixin private GraphOption graph = new GraphOption();

  @Override
  int run(Streams streams) throws IOException {
    Study.Builder study =
        onBackend(graph.addTo(grid.builder())).methods(methods.toArray(String[]::new)).seed(seed);
    input.protect(model, data, graph.file());

    preloadBackend();
    task.read(input, data, List.of(), order, classWeight.addTo(study), streams);
    Training training =
        Progress.during(
            streams, progress -> study.onProgress(progress).build().train(task.target()));
    streams.printNotes(training.detailedNotes());
    training.predictor().save(model);
    streams.note("Saved " + model + ".");
    streams.print(json ? training.toJson() + "\n" : training.toText());
    return training.failures().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
  }
}
