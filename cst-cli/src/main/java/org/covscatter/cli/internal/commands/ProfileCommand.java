package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.DataArguments;
import org.covscatter.cli.internal.options.FoldOptions;
import org.covscatter.experiments.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "profile",
    header = "Find where a wavelet family is better or worse than another.",
    description = {
      "Each family runs on planted tasks with known answers, beside the Bayes error and three controls, and on DATA if given, under the splits of 'cst evaluate'.",
      "A family chooses among 4 or 8 scales and the operators log, normalized and inverted. Its features are each node's summary, under the log scaling and a linear readout."
    },
    footer = "%nExample: cst profile --plugins mine.jar --wavelets mine,hann --report profile.html")
final class ProfileCommand extends StudyCommand {
  @Parameters(paramLabel = "DATA", arity = "0..*", description = DataArguments.HELP)
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--wavelets",
      paramLabel = "SPEC,...",
      order = 0,
      description =
          "The families. A spec may pin settings, as in hann:scales=8 (default: all installed).")
  private List<String> wavelets = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "SPEC",
      order = 1,
      description = "The family that the others are tested against (default: diffusion).")
  private @Nullable String against;

  @Option(
      names = "--tasks",
      paramLabel = "SPEC,...",
      order = 1,
      description =
          "The planted tasks, such as quiet or sweep:band=3, or none (default: all that 'cst plugins' lists).")
  private List<String> tasks = new ArrayList<>();

  @Option(
      names = "--draws",
      paramLabel = "N",
      order = 2,
      description = "How often each task is drawn (default: 10).")
  private int draws = 10;

  @Mixin private FoldOptions folds = new FoldOptions();

  @Override
  int run(Streams streams) throws IOException {
    if (data.isEmpty() && (hasSplits() || folds.isGiven())) {
      throw new InvalidInputException(
          "--splits and --folds divide DATA, but no DATA was given; planted tasks take --draws");
    }
    Study.Builder study =
        folds
            .addTo(Study.builder(), hasSplits())
            .methods(wavelets.toArray(String[]::new))
            .tasks(tasks.toArray(String[]::new))
            .draws(draws);
    return report(
        against == null ? study : study.against(against),
        data,
        Study::profile,
        files(data, null),
        streams);
  }
}
