package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.data.GraphReader;
import org.covscatter.experiments.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A given graph in place of the covariance. */
public final class GraphOption {
  /** Marks the value of {@code --array} that names the graph's variable, and not a table's. */
  static final String PREFIX = "graph=";

  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  @Spec
  private CommandSpec mixin;

  @Option(
      names = "--graph",
      paramLabel = "FILE",
      order = 250,
      description =
          "A square table of weights, with names in its header and first column, to use in place of the covariance. Or a matrix in .npy, .npz or .mat (--array graph=NAME).")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** Gives the builder the graph, if there is one. */
  public Cst.Builder addTo(Cst.Builder builder) throws IOException {
    return file == null ? builder : builder.graph(read(file));
  }

  /** Gives a study the graph, if there is one. */
  public Study.Builder addTo(Study.Builder builder) throws IOException {
    return file == null ? builder : builder.graph(read(file));
  }

  private Matrix read(Path graph) throws IOException {
    return GraphReader.read(graph, variable());
  }

  private @Nullable String variable() {
    List<String> arrays = mixin.commandLine().getCommandSpec().findOption("--array").getValue();
    List<String> graphArrays = arrays.stream().filter(name -> name.startsWith(PREFIX)).toList();
    if (graphArrays.size() > 1) {
      throw new InvalidInputException("--array " + PREFIX + "NAME may be given only once");
    }
    return graphArrays.isEmpty() ? null : graphArrays.get(0).substring(PREFIX.length());
  }
}
