package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.covscatter.internal.support.Matrices;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    header = "Predict the target of each row, with a trained model.",
    description =
        "The model's columns are found by name, and other columns are ignored. The result has the ID and 'prediction', and for a classifier a score for each class.",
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
    List<String> classes = predictor.classes();
    List<String> columns =
        classes.isEmpty()
            ? List.of("prediction")
            : classes.stream().map(name -> "score_" + name).toList();
    OutsideRows outside = new OutsideRows(first);
    try (Table table = input.openFor(first, data, streams);
        TableWriter writer =
            output.open(
                table.idName(), classes.isEmpty() ? null : "prediction", columns, streams)) {
      long rowsBefore = 0;
      for (Chunk chunk : table.chunks()) {
        outside.see(chunk);
        Matrix scores = predictor.scores(chunk.features());
        List<String> labels = new ArrayList<>();
        for (int row = 0; row < scores.rows(); row++) {
          if (!Arrays.stream(scores.row(row)).allMatch(Double::isFinite)) {
            throw InvalidInputException.of(
                "the prediction for row %d overflows, as it lies far outside the training data; check that its units are theirs",
                rowsBefore + row + 1);
          }
          if (!classes.isEmpty()) {
            labels.add(classes.get(Matrices.largestIn(scores, row)));
          }
        }
        writer.write(chunk.ids(), labels, scores);
        rowsBefore += scores.rows();
      }
      writer.commit();
    }
    outside.report(streams);
    return ExitStatus.SUCCESS;
  }
}
