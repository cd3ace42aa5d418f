package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.GraphOption;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.TransformOptions;
import org.covscatter.data.Table;
import org.covscatter.internal.words.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    header = "Fit a transform to a table, and save it.",
    description =
        "No labels are needed. 'cst transform --model' applies the saved transform to any rows.",
    footer = "%nExample: cst fit thickness.csv --exclude age --model thickness.cst")
final class FitCommand extends ComputingCommand {
  @Parameters(paramLabel = "DATA", arity = "1..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      order = 1,
      description = "Where to save the model.")
  private Path model = Path.of("");

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private TransformOptions settings = new TransformOptions();
  @Mixin private GraphOption graph = new GraphOption();

  @Override
  int run(Streams streams) throws IOException {
    Cst cst = here(graph.addTo(settings.builder(streams))).build();
    input.protect(model, data, graph.file());
    preloadBackend();
    try (Table table = input.open(data, streams)) {
      FittedCst fitted = cst.fit(table.features());
      fitted.save(model);
      streams.note(
          Text.format(
              "Saved %s: %s from %s.",
              model,
              Text.count(fitted.featureNames().size(), "feature"),
              Text.count(fitted.paths().size(), "node")));
    }
    return ExitStatus.SUCCESS;
  }
}
