package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.OutputOption;
import org.covscatter.data.SyntheticData;
import org.covscatter.data.TableWriter;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.spi.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    header = "Make a synthetic table.",
    description =
        "Its columns are id, target, and then correlated features. The target is a linear function of them, plus noise."
            + " Except with --planted, another version of Java may give a few other rows for the same seed, so keep the file.",
    footer = "%nExample: cst generate --rows 1000 --features 20 --out data.csv")
final class GenerateCommand extends Subcommand {
  @Option(
      names = "--rows",
      paramLabel = "T",
      order = 1,
      description = "The number of rows (default: 1000).")
  private int rows = 1000;

  @Option(
      names = "--features",
      paramLabel = "N",
      order = 2,
      description = "The number of features (default: 20).")
  private @Nullable Integer features;

  @Option(
      names = "--tail",
      paramLabel = "S",
      order = 3,
      description = "From 0 to 1: the higher, the closer together the eigenvalues (default: 0.5).")
  private @Nullable Double tail;

  @Option(
      names = "--seed",
      paramLabel = "K",
      order = 4,
      description = "The same seed gives the same table (default: 0).")
  private long seed;

  @Option(
      names = "--planted",
      paramLabel = "TASK",
      order = 5,
      description =
          "Draw rows of a planted task, such as spike, with classes in 'target'. Each 2,000 rows are one draw of 'cst profile' under the same seed.")
  private @Nullable String planted;

  @Mixin private OutputOption output = new OutputOption();

  @Override
  int run(Streams streams) throws IOException {
    if (planted != null) {
      writePlanted(Plugins.resolve(PlantedTask.class, planted), streams);
      return ExitStatus.SUCCESS;
    }
    SyntheticData data =
        SyntheticData.of(rows, features == null ? 20 : features, tail == null ? 0.5 : tail, seed);
    try (TableWriter writer = output.open(Optional.of("id"), data.columnNames(), streams)) {
      data.writeTo(writer);
      writer.commit();
    }
    return ExitStatus.SUCCESS;
  }

  private void writePlanted(PlantedTask task, Streams streams) throws IOException {
    if (features != null || tail != null) {
      throw new InvalidInputException(
          "a planted task has its own columns; drop --features and --tail");
    } else if (rows < 1) {
      throw InvalidInputException.of("rows must be at least 1, not %d", rows);
    }
    try (TableWriter writer =
        output.open(
            Optional.of("id"), "target", task.draw(seed, 0).rows().columnNames(), streams)) {
      for (int draw = 0; (long) draw * PlantedTask.DRAW_ROWS < rows; draw++) {
        int first = draw * PlantedTask.DRAW_ROWS;
        int count = Math.min(PlantedTask.DRAW_ROWS, rows - first);
        PlantedRows drawn = task.draw(seed, draw);
        writer.write(
            IntStream.range(0, count).mapToObj(row -> "s" + (first + row + 1)).toList(),
            drawn.classes().subList(0, count),
            drawn.rows().selectRows(IntStream.range(0, count).toArray()));
      }
      writer.commit();
    }
  }
}
