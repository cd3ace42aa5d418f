package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.report.Explanation;
import org.covscatter.report.internal.Cautions;
import org.covscatter.report.internal.ExplainedOutput;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    header = "Show how each column moves a trained model's predictions.",
    description =
        "The result has the ID and, under each of the model's columns, the derivative of that row's prediction, in the column's own units.",
    footer =
        "%nExample: cst explain new.csv --model age.cst --out slopes.csv --report columns.html")
final class ExplainCommand extends PredictorCommand {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 11,
      description =
          "Also write an HTML page that ranks the columns by effect per standard deviation.")
  private @Nullable Path report;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      order = 12,
      description = "The class whose score is explained (default: each row's predicted class).")
  private @Nullable String className;

  @Override
  int run(Streams streams) throws IOException {
    if (report != null) {
      protect(report);
      OutputNames.requirePage(report);
    }
    Predictor predictor = load();
    Explanation explanation =
        className == null ? Explanation.of(predictor) : Explanation.of(predictor, className);
    writeRows(
        predictor,
        null,
        predictor.members().get(0).transform().columnNames(),
        streams,
        explanation::add);
    ExplainedOutput output = new ExplainedOutput(predictor, className);
    streams.note("These are derivatives of " + output.words() + ". " + Cautions.GRADIENTS);
    if (!output.hasSigns()) {
      streams.note("To compare signs between rows, give --class.");
    }
    if (report != null) {
      explanation.writeReport(report);
      streams.note("Wrote " + report + ".");
    }
    return ExitStatus.SUCCESS;
  }
}
