package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import picocli.CommandLine.Command;

@Command(
    name = "predict",
    header = "Predict the target of each row, with a trained model.",
    description =
        "The model's columns are found by name, and other columns are ignored. The result has the ID and 'prediction', and for a classifier a score for each class.",
    footer = "%nExample: cst predict new.csv --model age.cst --out ages.csv")
final class PredictCommand extends PredictorCommand {
  @Override
  int run(Streams streams) throws IOException {
    Predictor predictor = load();
    if (predictor.classes().isEmpty()) {
      writeRows(predictor, null, List.of("prediction"), streams, predictor::scores);
    } else {
      writeRows(
          predictor,
          "prediction",
          predictor.classes().stream().map(name -> "score_" + name).toList(),
          streams,
          predictor::scores);
    }
    return ExitStatus.SUCCESS;
  }
}
