package org.covscatter.cli.internal.commands;

import java.io.IOException;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.report.Explanation;
import org.covscatter.report.internal.Cautions;
import org.covscatter.report.internal.ExplainedOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    header = "Show how each column moves a trained model's predictions.",
    description =
        "The result has the ID and, under each of the model's columns, the derivative of that row's prediction, in the column's own units. The report ranks the columns by their effect per standard deviation.",
    footer =
        "%nExample: cst explain new.csv --model age.cst --out slopes.csv --report columns.html")
final class ExplainCommand extends PredictorCommand {
  @Mixin private ReportOptions report = new ReportOptions();

  @Option(
      names = "--class",
      paramLabel = "NAME",
      order = 12,
      description = "The class whose score is explained (default: each row's predicted class).")
  private @Nullable String className;

  @Override
  int run(Streams streams) throws IOException {
    OutputFiles<Explanation> files =
        report
            .<Explanation>files(inputs(), Explanation::writeReport, Explanation::writeFigures)
            .reserve(outputFile());
    Predictor predictor = load();
    Explanation explanation =
        className == null ? Explanation.of(predictor) : Explanation.of(predictor, className);
    writeRows(
        predictor,
        null,
        predictor.members().get(0).transform().columnNames(),
        // The report needs every row, even if the output pipe is closed early.
        files.isEmpty() ? streams : streams.ignoringClosedPipe(),
        explanation::add);
    ExplainedOutput output = new ExplainedOutput(predictor, className);
    streams.note("These are derivatives of " + output.words() + ". " + Cautions.GRADIENTS);
    if (!output.hasSigns()) {
      streams.note("To compare signs between rows, give --class.");
    }
    files.writeAndPrint(explanation, "", streams);
    return ExitStatus.SUCCESS;
  }
}
