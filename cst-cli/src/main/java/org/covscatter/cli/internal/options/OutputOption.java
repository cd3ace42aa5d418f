package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.data.TableWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a table of results goes. */
public final class OutputOption {
  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 10,
      description = "Write a .csv, .tsv or .npy file (default: CSV on standard output).")
  private @Nullable Path file;

  /** Returns the output file, or null for standard output. */
  public @Nullable Path file() {
    return file == null || file.toString().equals("-") ? null : file;
  }

  public TableWriter open(Optional<String> idName, List<String> columns, Streams streams)
      throws IOException {
    return open(idName, null, columns, streams);
  }

  /** Opens a table with a column of words after the ID, unless its name is null. */
  public TableWriter open(
      Optional<String> idName, @Nullable String labelName, List<String> columns, Streams streams)
      throws IOException {
    Path target = file();
    TableWriter writer =
        target == null
            ? TableWriter.toStream(streams.out(), idName.orElse(null), labelName, columns)
            : TableWriter.toFile(target, idName.orElse(null), labelName, columns);
    return writer.threads(command.findOption("--threads").getValue());
  }
}
