package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.data.Chunk;
import org.covscatter.data.Table;
import org.covscatter.internal.words.Text;
import org.covscatter.report.Inspection;
import org.covscatter.report.internal.Flags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    header = "Show a model's covariance, filters, tree and guarantees.",
    footer = "%nExample: cst inspect thickness.cst --report thickness.html")
final class InspectCommand extends ComputingCommand {
  private static final String ONLY_THE_TRANSFORM =
      "the prediction bound is for the whole model, and all else describes only %s";

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model from 'cst fit' or 'cst train'.")
  private Path model = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "DATA",
      arity = "0..*",
      description =
          "A table with the model's columns. The report then draws one of its rows going through the tree.")
  private List<Path> data = new ArrayList<>();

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
      description = "The column at which the report draws the wavelets (default: the first).")
  private @Nullable String column;

  @Option(
      names = "--row",
      paramLabel = "ID",
      order = 5,
      description =
          "The row of DATA to draw: its ID, or its number from 1 if DATA has no IDs (default: the first).")
  private @Nullable String row;

  @Mixin private InputOptions input = new InputOptions();

  @Override
  int run(Streams streams) throws IOException {
    OutputFiles<Inspection> files =
        report.files(
            input.files(data, model, against), Inspection::writeReport, Inspection::writeFigures);
    if (data.isEmpty() && row != null) {
      throw new InvalidInputException("--row names a row of DATA, but no DATA was given");
    } else if (!data.isEmpty() && report.page() == null && report.figures() == null) {
      throw new InvalidInputException(
          "a row of DATA is only drawn, so give --report or --figures; to compare two models, give --against");
    }
    ModelFile opened = ModelFile.open(model);
    Inspection inspection =
        opened
            .predictor()
            .map(
                predictor -> Inspection.of(predictor.withBackend(backend()).withThreads(threads())))
            .orElseGet(() -> Inspection.of(onBackend(opened.transform())))
            .wording(Flags.WORDING);
    streams.printNotes(opened.notes(ONLY_THE_TRANSFORM));
    if (against != null) {
      ModelFile other = ModelFile.open(against);
      inspection = inspection.against(other.transform());
      streams.printNotes(other.notes("only %s is compared"));
    }
    if (column != null) {
      inspection = inspection.localisedOn(column);
    }
    if (!data.isEmpty()) {
      try (Table table = input.openFor(opened.transform(), data, streams)) {
        inspection = withChosenRow(inspection, table);
      }
    }
    files.writeAndPrint(
        inspection, json ? inspection.toJson() + "\n" : inspection.toText(), streams);
    return ExitStatus.SUCCESS;
  }

  private Inspection withChosenRow(Inspection inspection, Table table) {
    long number = 0;
    for (Chunk chunk : table.chunks()) {
      for (int i = 0; i < chunk.features().rows(); i++) {
        number++;
        String id = chunk.ids().isEmpty() ? Long.toString(number) : chunk.ids().get(i);
        if (row == null || row.equals(id)) {
          return inspection.following("row " + Text.quote(id), chunk.features().row(i));
        }
      }
    }
    if (number == 0) {
      throw new InvalidInputException("DATA has no rows, so there is none to draw");
    }
    throw InvalidInputException.of(
        "--row %s is %s",
        Text.quote(String.valueOf(row)),
        table.idName().isEmpty()
            ? Text.format("not a number from 1 to %,d, and DATA has no IDs", number)
            : "not among the IDs of DATA");
  }
}
