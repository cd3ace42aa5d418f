package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.OutsideRows;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.OutputOption;
import org.covscatter.data.Chunk;
import org.covscatter.data.Table;
import org.covscatter.data.TableWriter;
import org.covscatter.internal.math.Matrices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A command that applies a trained model to each row of a table, and writes a row of results for
 * it.
 */
abstract class PredictorCommand extends ComputingCommand {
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

  final List<Path> inputs() {
    return input.files(data, model);
  }

  final @Nullable Path outputFile() {
    return output.file();
  }

  final Predictor load() throws IOException {
    input.protect(output.file(), data, model);
    preloadBackend();
    return Predictor.load(model).withBackend(backend()).withThreads(threads());
  }

  /**
   * Streams the rows through a function, and notes those outside the model's data.
   *
   * @param classColumn the name of a column for the class with the highest score, or null for none.
   *     The results then start with the scores
   */
  final void writeRows(
      Predictor predictor,
      @Nullable String classColumn,
      List<String> columns,
      Streams streams,
      UnaryOperator<Matrix> function)
      throws IOException {
    FittedCst first = predictor.members().get(0).transform();
    OutsideRows outside = new OutsideRows(first);
    try (Table table = input.openFor(first, data, streams);
        TableWriter writer = output.open(table.idName(), classColumn, columns, streams)) {
      long rowsBefore = 0;
      for (Chunk chunk : table.chunks()) {
        outside.add(chunk);
        Matrix results = function.apply(chunk.features());
        Matrix scores =
            classColumn == null
                ? results
                : results.selectColumns(IntStream.range(0, predictor.classes().size()).toArray());
        List<String> labels = new ArrayList<>();
        for (int row = 0; row < results.rows(); row++) {
          if (!Arrays.stream(results.row(row)).allMatch(Double::isFinite)) {
            throw InvalidInputException.of(
                "the prediction for row %d overflows, as it lies far outside the training data; check that its units are theirs",
                rowsBefore + row + 1);
          } else if (classColumn != null) {
            labels.add(predictor.classes().get(Matrices.largestIn(scores, row)));
          }
        }
        writer.write(chunk.ids(), labels, results);
        rowsBefore += results.rows();
      }
      writer.commit();
    }
    outside.printNotes(streams);
  }
}
