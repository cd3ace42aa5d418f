package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutsideRows;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.OutputOption;
import org.covscatter.data.Chunk;
import org.covscatter.data.Table;
import org.covscatter.data.TableWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    header = "Predict the target of each row, with a trained model.",
    description =
        "The model's columns are found by name, and other columns are ignored. The result has the ID and 'prediction'.",
    footer = "%nExample: cst predict new.csv --model age.cst --out ages.csv")
final class PredictCommand extends ComputingCommand {
  @Parameters(paramLabel = "DATA", arity = "1..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      order = 1,
      description = "A model from 'cst train'.")
  private Path model = Path.of("");

  @Mixin private OutputOption output = new OutputOption();
  @Mixin private InputOptions input = new InputOptions();

  @Override
  int run(Streams streams) throws IOException {
    input.protect(output.file(), data, model);
    preloadBackend();
    Predictor predictor = Predictor.load(model).withBackend(backend()).withThreads(threads());
    FittedCst first = predictor.members().get(0).transform();
    OutsideRows outside = new OutsideRows(first);
    try (Table table = input.openFor(first, data, streams);
        TableWriter writer = output.open(table.idName(), List.of("prediction"), streams)) {
      long rowsBefore = 0;
      for (Chunk chunk : table.chunks()) {
        outside.see(chunk);
        double[] predictions = predictor.predict(chunk.features());
        Matrix.Builder column = Matrix.builder(predictions.length, 1);
        for (int row = 0; row < predictions.length; row++) {
          if (!Double.isFinite(predictions[row])) {
            throw InvalidInputException.of(
                "the prediction for row %d overflows, as it lies far outside the training data; check that its units are theirs",
                rowsBefore + row + 1);
          }
          column.set(row, 0, predictions[row]);
        }
        writer.write(chunk.ids(), column.build());
        rowsBefore += predictions.length;
      }
      writer.commit();
    }
    outside.report(streams);
    return ExitStatus.SUCCESS;
  }
}
