package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

  @Option(
      names = "--folds",
      paramLabel = "K|each",
      order = 7,
      description = "Cross-validate with K folds, or with one for each group.")
  private @Nullable String folds;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      order = 8,
      description = "Also write the summary as .csv, .md or .tex.")
  private @Nullable Path table;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      order = 9,
      description = "Also write every test prediction as CSV.")
  private @Nullable Path predictions;

  @Override
  int run(Streams streams) throws IOException {
    if (folds != null && hasSplits()) {
      throw new InvalidInputException("--folds and --splits are two protocols; give one");
    } else if (folds != null && !folds.matches("each|-?\\d{1,9}")) {
      throw InvalidInputException.of(
          "--folds must be a number or 'each', but is %s", Text.quote(folds));
    }
    List<Map.Entry<Path, Output<Evaluation>>> files = new ArrayList<>();
    if (table != null) {
      OutputNames.requireTable(table);
      files.add(Map.entry(table, Evaluation::writeTable));
    }
    if (predictions != null) {
      OutputNames.requireCsv(predictions);
      files.add(Map.entry(predictions, Evaluation::writePredictions));
    }
    return report(data, streams, study -> folded(study).against(against).build().evaluate(), files);
  }

  private Study.Builder folded(Study.Builder study) {
    if (folds == null) {
      return study;
    }
    return folds.equals("each") ? study.foldsByGroup() : study.folds(Integer.parseInt(folds));
  }
}
