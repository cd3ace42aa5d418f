package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.PredictionBound;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.report.internal.Cautions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    header = "Predict the target of each row, with a trained model.",
    description =
        "The model's columns are found by name, and other columns are ignored. The result has the ID and 'prediction', and for a classifier a score for each class.",
    footer = "%nExample: cst predict new.csv --model age.cst --out ages.csv")
final class PredictCommand extends PredictorCommand {
  @Option(
      names = "--certify",
      order = 3,
      description =
          "For a classifier, add the column 'radius': how far the row can move, in standard deviations, before its class could change.")
  private boolean certify;

  @Override
  int run(Streams streams) throws IOException {
    Predictor predictor = load();
    List<String> columns =
        new ArrayList<>(predictor.classes().stream().map(name -> "score_" + name).toList());
    if (certify) {
      if (columns.isEmpty()) {
        throw new InvalidInputException(
            "--certify is for a classifier; a number's bound is the same for every row, and 'cst inspect' gives it");
      }
      PredictionBound bound = predictor.bound();
      UnaryOperator<Matrix> withRadii =
          scores -> {
            double[] radii = bound.radii(scores);
            return Matrices.of(
                scores.rows(),
                scores.columns() + 1,
                row ->
                    Vectors.of(
                        scores.columns() + 1,
                        i -> i < scores.columns() ? scores.get(row, i) : radii[row]));
          };
      bound.radii(Matrix.builder(0, columns.size()).build()); // Refuses before anything is written.
      streams.printNotes(Cautions.onBound(predictor));
      columns.add("radius");
      writeRows(
          predictor,
          "prediction",
          columns,
          streams,
          rows -> withRadii.apply(predictor.scores(rows)));
    } else if (columns.isEmpty()) {
      writeRows(predictor, null, List.of("prediction"), streams, predictor::scores);
    } else {
      writeRows(predictor, "prediction", columns, streams, predictor::scores);
    }
    return ExitStatus.SUCCESS;
  }
}
