package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.FoldOptions;
import org.covscatter.cli.internal.options.MethodOptions;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    header = "Compare how well transforms and baselines predict a target.",
    description = {
      "Each split has 50%% unlabeled, 10%% train, 20%% validation and 20%% test rows. Settings are chosen on the"
          + " validation rows, and the score is the mean absolute error, or the error rate, on the test rows. --folds cross-validates instead. Rows with no target are unlabeled.",
      "By default every method but vnn runs. A list of settings replaces the paper's grid, so one value pins a setting."
    },
    footer = "%nExample: cst evaluate thickness.csv --target age --methods ridge,hann,auto")
final class EvaluateCommand extends StudyCommand {
  @Parameters(paramLabel = "DATA", arity = "1..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "SPEC",
      order = 2,
      description = "The method that paired differences are taken from (default: ridge).")
  private String against = "ridge";

  @Mixin private MethodOptions methods = new MethodOptions();
  @Mixin private FoldOptions folds = new FoldOptions();

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      order = 9,
      description = "Also write every test prediction as CSV.")
  private @Nullable Path predictions;

  @Override
  int run(Streams streams) throws IOException {
    Study.Builder study = folds.addTo(methods.builder(), hasSplits()).against(against);
    OutputFiles<Evaluation> files =
        this.<Evaluation>files(data, methods.graphFile())
            .add(predictions, OutputNames::requireCsv, Evaluation::writePredictions);
    return report(study, data, Study::evaluate, files, streams);
  }
}
