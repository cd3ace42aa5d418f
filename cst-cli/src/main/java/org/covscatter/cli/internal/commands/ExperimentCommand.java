package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.MethodOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "experiment",
    header = "Repeat one of the paper's experiments, on a table or on synthetic data.",
    description = {
      "  stability    Estimate the covariance from ever fewer rows.",
      "  pruning      Raise the pruning threshold from 0 to 1.",
      "  labels       Train on 0.6%% to 40%% of the rows.",
      "  aggregation  The same with mean aggregation, beside a PCA of equal size.",
      "  tails        Stability on three synthetic spectra, and on DATA if given.",
      "Splits and settings are those of 'cst evaluate', but stability and tails default to --operator inverted. The default methods are the installed families and the paper's baselines."
    },
    footer = "%nExample: cst experiment stability thickness.csv --target age --report s.html")
final class ExperimentCommand extends StudyCommand {
  @Parameters(index = "0", paramLabel = "NAME", description = "One of the experiments above.")
  private String name = "";

  @Parameters(index = "1..*", paramLabel = "DATA", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Mixin private MethodOptions methods = new MethodOptions();

  @Override
  int run(Streams streams) throws IOException {
    return report(
        methods.builder(),
        data,
        study -> study.experiment(name),
        files(data, methods.graphFile()),
        streams);
  }
}
