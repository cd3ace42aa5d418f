package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.report.Inspection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    header = "Show a model's spectrum, filters, tree and guarantees.",
    footer = "%nExample: cst inspect thickness.cst --report thickness.html")
final class InspectCommand extends ComputingCommand {
  private static final String ONLY_THE_TRANSFORM =
      "the prediction bound is for the whole model, and all else describes only %s";

  @Parameters(paramLabel = "MODEL", description = "A model from 'cst fit' or 'cst train'.")
  private Path model = Path.of("");

  @Option(
      names = "--against",
      paramLabel = "MODEL",
      order = 1,
      description =
          "Also measure how far another model's filters are, and bound the features' change.")
  private @Nullable Path against;

  @Option(names = "--json", order = 2, description = "Print everything as JSON.")
  private boolean json;

  @Mixin private ReportOptions report = new ReportOptions();

  @Option(
      names = "--column",
      paramLabel = "COL",
      order = 4,
      description = "The column on which the report's wavelet is localised (default: the first).")
  private @Nullable String column;

  @Override
  int run(Streams streams) throws IOException {
    OutputFiles<Inspection> files =
        report.files(
            against == null ? List.of(model) : List.of(model, against),
            Inspection::writeReport,
            Inspection::writeFigures);
    ModelFile opened = ModelFile.open(model);
    Inspection inspection =
        opened
            .predictor()
            .map(
                predictor -> Inspection.of(predictor.withBackend(backend()).withThreads(threads())))
            .orElseGet(() -> Inspection.of(here(opened.transform())));
    streams.notes(opened.note(ONLY_THE_TRANSFORM));
    if (against != null) {
      ModelFile other = ModelFile.open(against);
      inspection = inspection.against(other.transform());
      streams.notes(other.note("only %s is compared"));
    }
    if (column != null) {
      inspection = inspection.localisedOn(column);
    }
    files.deliver(inspection, json ? inspection.toJson() + "\n" : inspection.toText(), streams);
    return ExitStatus.SUCCESS;
  }
}
