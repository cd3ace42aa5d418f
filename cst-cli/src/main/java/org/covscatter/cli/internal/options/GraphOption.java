package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import org.covscatter.Cst;
import org.covscatter.data.GraphReader;
import org.covscatter.experiments.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A given graph in place of the covariance. */
public final class GraphOption {
  @Option(
      names = "--graph",
      paramLabel = "FILE",
      order = 250,
      description =
          "A square table of weights, with names in its header and first column, to use in place of the covariance.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** Gives the builder the graph, if there is one. */
  public Cst.Builder addTo(Cst.Builder builder) throws IOException {
    return file == null ? builder : builder.graph(GraphReader.read(file));
  }

  /** Gives a study the graph, if there is one. */
  public Study.Builder addTo(Study.Builder builder) throws IOException {
    return file == null ? builder : builder.graph(GraphReader.read(file));
  }
}
