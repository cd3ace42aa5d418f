package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutsideRows;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.GraphOption;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.TransformOptions;
import org.covscatter.data.Table;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--update",
      paramLabel = "MODEL",
      order = 2,
      description = "Add the rows to those of this model, which keeps its settings and its tree.")
  private @Nullable Path update;

  @Option(
      names = "--forgetting",
      paramLabel = "PHI",
      order = 3,
      description = "With --update, what each old row counts as, from 0 to 1 (default: 1).")
  private @Nullable Double forgetting;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private TransformOptions settings = new TransformOptions();
  @Mixin private GraphOption graph = new GraphOption();

  @Override
  int run(Streams streams) throws IOException {
    input.protect(model, data, graph.file());
    FittedCst fitted = update == null ? fit(streams) : update(update, streams);
    fitted.save(model);
    streams.note(
        Text.format(
            "Saved %s: %s from %s.",
            model,
            Text.count(fitted.featureNames().size(), "feature"),
            Text.count(fitted.paths().size(), "node")));
    return ExitStatus.SUCCESS;
  }

  private FittedCst fit(Streams streams) throws IOException {
    if (forgetting != null) {
      throw new InvalidInputException(
          "--forgetting weighs the rows of an earlier model; name that with --update");
    }
    Cst cst = onBackend(graph.addTo(settings.builder(streams))).build();
    preloadBackend();
    try (Table table = input.open(data, streams)) {
      return cst.fit(table.features());
    }
  }

  private FittedCst update(Path earlier, Streams streams) throws IOException {
    if (settings.anyGiven() || graph.file() != null) {
      throw new InvalidInputException(
          "--update keeps the model's settings; give no others, and no graph");
    }
    preloadBackend();
    ModelFile opened = ModelFile.open(earlier);
    if (opened.predictor().isPresent()) {
      throw InvalidInputException.of(
          "%s is a trained model, whose readout would not suit an updated transform; train it again on all rows",
          earlier);
    }
    FittedCst old =
        onBackend(opened.transform())
            .onWarning(warning -> streams.note(Message.NOTE_PREFIX + warning));
    OutsideRows outside = new OutsideRows(old);
    try (Table table = input.openFor(old, data, streams)) {
      FittedCst updated =
          old.update(
              () ->
                  StreamSupport.stream(table.chunks().spliterator(), false)
                      .map(
                          chunk -> {
                            outside.add(chunk);
                            return chunk.features();
                          })
                      .iterator(),
              forgetting == null ? 1 : forgetting);
      outside.printNotes(streams);
      return updated;
    }
  }
}
