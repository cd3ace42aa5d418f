package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.FoldOptions;
import org.covscatter.cli.internal.options.InputOptions;
import org.covscatter.cli.internal.options.MethodOptions;
import org.covscatter.cli.internal.options.OrderOptions;
import org.covscatter.cli.internal.options.TaskOptions;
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
          + " validation rows, and the score is the mean absolute error, or the error rate, on the test rows. --folds cross-validates instead, and with --order it does so forward. --test gives one split of your own. Rows with no target are unlabeled.",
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
  private @Nullable String against;

  @Mixin private MethodOptions methods = new MethodOptions();
  @Mixin private FoldOptions folds = new FoldOptions();
  @Mixin private OrderOptions order = new OrderOptions();

  @Option(
      names = "--test",
      paramLabel = "FILE",
      order = 3,
      description =
          "Train on all of DATA, and score the rows of this file, which is read with the same options. If DATA is several files, give it once for each.")
  private List<Path> test = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      order = 2,
      description = "Score this model from 'cst train' on all rows, in place of any methods.")
  private @Nullable Path model;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      order = 9,
      description = "Also write every test prediction as CSV.")
  private @Nullable Path predictions;

  @Override
  int run(Streams streams) throws IOException {
    if (!test.isEmpty() && (hasSplits() || folds.isGiven() || model != null)) {
      throw new InvalidInputException(
          model != null
              ? "a saved model is scored on DATA; give the test rows as DATA, and drop --test"
              : "--test is itself the one split; drop --splits and --folds");
    }
    Study.Builder study = folds.addTo(methods.builder(), hasSplits());
    if (against != null) {
      study.against(against);
    }
    OutputFiles<Evaluation> files =
        this.<Evaluation>files(
                Stream.concat(data.stream(), test.stream()).toList(),
                model == null ? methods.graphFile() : model)
            .add(predictions, OutputNames::requireCsv, Evaluation::writePredictions);
    return report(study, data, Study::evaluate, files, streams);
  }

  @Override
  List<String> readData(
      TaskOptions taskOptions,
      InputOptions inputOptions,
      List<Path> files,
      Study.Builder study,
      Streams streams)
      throws IOException {
    if (model == null) {
      return taskOptions.read(inputOptions, files, test, order, study, streams);
    } else if (order.anyGiven()) {
      throw new InvalidInputException(
          "a saved model is scored on all rows, in any order; drop --order and --gap");
    }
    Predictor predictor = Predictor.load(model).withBackend(backend()).withThreads(threads());
    taskOptions.readFor(
        predictor,
        inputOptions,
        files,
        study.model(String.valueOf(model.getFileName()), predictor),
        streams);
    return List.of();
  }
}
