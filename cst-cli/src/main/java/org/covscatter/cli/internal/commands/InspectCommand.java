package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.internal.words.Text;
import org.covscatter.report.Inspection;
import org.covscatter.spi.Spec;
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
    Inspection inspection = Inspection.of(here(FittedCst.load(model)));
    streams.notes(ifTrained(model));
    if (against != null) {
      inspection = inspection.against(FittedCst.load(against));
      streams.notes(ifTrained(against));
    }
    if (column != null) {
      inspection = inspection.localisedOn(column);
    }
    files.deliver(inspection, json ? inspection.toJson() + "\n" : inspection.toText(), streams);
    return ExitStatus.SUCCESS;
  }

  /** A trained model may average several transforms, and only its first is inspected. */
  private static List<String> ifTrained(Path file) throws IOException {
    Predictor predictor;
    try {
      predictor = Predictor.load(file);
    } catch (InvalidInputException onlyATransform) {
      return List.of();
    }
    List<String> families =
        predictor.members().stream()
            .distinct()
            .map(member -> member.transform().settings())
            .map(
                settings ->
                    settings.layers() == 1
                        ? "the columns alone"
                        : Spec.parse(settings.wavelets()).name())
            .toList();
    return List.of(
        Text.format(
            "%s predicts %s from %s (%s); this describes only %s, and no bound covers the predictions",
            file,
            Text.quote(predictor.target()),
            Text.count(families.size(), "model"),
            String.join(", ", families),
            families.size() == 1 ? "its transform" : "the first one's transform"));
  }
}
