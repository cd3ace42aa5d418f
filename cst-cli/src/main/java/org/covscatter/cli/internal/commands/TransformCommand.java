package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.covscatter.CrossFit;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutsideRows;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.GraphOption;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.OutputOption;
import org.covscatter.cli.internal.options.TransformOptions;
import org.covscatter.data.Chunk;
import org.covscatter.data.Table;
import org.covscatter.data.TableWriter;
import org.covscatter.internal.sampling.CrossFitParts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "transform",
    header = "Turn each row of a table into features.",
    description = {
      "With --model, the model's columns are found by name, and other columns are ignored. Without"
          + " it, a transform is first fitted to DATA itself.",
      "A feature's name is its path, a dot, and the input column or the aggregate: the path x is"
          + " the standardised input, and h2h0 has been through filter 2 and then filter 0."
    },
    footer = "%nExample: cst transform new.csv --model thickness.cst --out features.csv")
final class TransformCommand extends ComputingCommand {
  /** The features held at once, unless the model is much larger: 16 MB. */
  private static final int BATCH_CELLS = 1 << 21;

  /**
   * The rows to gather for one call, memory allowing. Each call copies the filters, which for very
   * wide data costs as much as dozens of rows.
   */
  private static final int FEWEST_ROWS = 64;

  @Parameters(paramLabel = "DATA", arity = "1..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      order = 1,
      description = "A model from 'cst fit' or 'cst train'.")
  private @Nullable Path model;

  @Option(
      names = "--cross-fit",
      paramLabel = "K",
      order = 2,
      description =
          "Give each row the features that it would have as a new row: deal the rows into K parts, such as 10, and take each part's covariance from the others. Rows with the same ID stay together (default: 0, which is off).")
  private int crossFit;

  @Mixin private OutputOption output = new OutputOption();

  @Option(
      names = "--precision",
      paramLabel = "float64|float32",
      order = 11,
      description =
          "The tree's arithmetic. float32 is faster, and good to about six digits (default: float64).")
  private Precision precision = Precision.FLOAT64;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private TransformOptions settings = new TransformOptions();
  @Mixin private GraphOption graph = new GraphOption();

  @Override
  int run(Streams streams) throws IOException {
    input.protect(output.file(), data, model, graph.file());
    CrossFitParts.requireCount(crossFit);
    if (model == null) {
      Cst cst =
          onBackend(graph.addTo(settings.builder(streams)))
              .measureEnergies(false)
              .precision(precision)
              .build();
      preloadBackend();
      try (Table table = input.open(data, streams)) {
        if (crossFit == 0) {
          write(cst.fit(table.features()), table, chunk -> {}, streams);
        } else {
          writeCrossFitted(cst, table, streams);
        }
      }
    } else if (crossFit != 0) {
      throw new InvalidInputException(
          "--cross-fit is for the rows that a transform is fitted to; drop --model, or --cross-fit for new rows");
    } else if (settings.anyGiven() || graph.file() != null) {
      throw new InvalidInputException(
          "a model's settings were fixed when it was fitted; drop --model, or the options that set the transform");
    } else {
      preloadBackend();
      ModelFile opened = ModelFile.open(model);
      FittedCst fitted = onBackend(opened.transform());
      streams.printNotes(
          opened.notes(
              "these are only the features of %s, before any scaling; cst predict applies the whole model"));
      try (Table table = input.openFor(fitted, data, streams)) {
        OutsideRows outside = new OutsideRows(fitted);
        write(fitted, table, outside::add, streams);
        outside.printNotes(streams);
      }
    }
    return ExitStatus.SUCCESS;
  }

  /** A row's part depends on all the other rows, so the table is held in memory. */
  private void writeCrossFitted(Cst cst, Table table, Streams streams) throws IOException {
    Chunk rows = table.readAll();
    CrossFit fitted =
        rows.ids().isEmpty()
            ? cst.crossFit(rows.features(), crossFit)
            : cst.crossFit(rows.features(), crossFit, rows.ids());
    try (TableWriter writer =
        output.open(table.idName(), fitted.transform().featureNames(), streams)) {
      writer.write(rows.ids(), fitted.features());
      writer.commit();
    }
  }

  private void write(FittedCst fitted, Table table, Consumer<Chunk> onChunk, Streams streams)
      throws IOException {
    FittedCst cst = fitted.withPrecision(precision);
    // The larger the filters, the more rows it takes to pay for copying them.
    long columns = cst.columnNames().size();
    long cells = Math.max(BATCH_CELLS, Math.min(cst.fittedRows(), columns) * columns / 4);
    int maxRows = (int) Math.max(1, cells / cst.featureNames().size());
    List<String> ids = new ArrayList<>();
    List<Matrix> batch = new ArrayList<>();
    try (TableWriter writer = output.open(table.idName(), cst.featureNames(), streams)) {
      for (Iterator<Chunk> chunks = table.chunks(maxRows).iterator(); chunks.hasNext(); ) {
        Chunk chunk = chunks.next();
        onChunk.accept(chunk);
        ids.addAll(chunk.ids());
        batch.add(chunk.features());
        int rows = batch.stream().mapToInt(Matrix::rows).sum();
        if (rows >= Math.min(FEWEST_ROWS, maxRows) || !chunks.hasNext()) {
          writer.write(ids, cst.transform(Matrix.stack(batch)));
          ids.clear();
          batch.clear();
        }
      }
      writer.commit();
    }
  }
}
