package org.covscatter.experiments.internal.folds;

import java.util.Optional;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Where transforms are computed, and on which graph.
 *
 * @param threads the most cores to use
 * @param backend the backend's spec, or nothing for the default
 * @param graph the weights that the estimator {@code graph} stands for
 */
public record Compute(int threads, Optional<String> backend, Optional<Matrix> graph) {
  public Compute(int threads, Optional<String> backend) {
    this(threads, backend, Optional.empty());
  }

  /**
   * Returns the graph's edges and checksum, as a model records them. Refuses a graph that doesn't
   * suit the columns.
   */
  public String describeGraph(Dataset data) {
    int columns = data.features().columns();
    Matrix rows = Matrices.of(2, columns, row -> Vectors.of(columns, column -> row));
    return builder()
        .layers(1)
        .graph(graph.orElseThrow())
        .onWarning(warning -> {})
        .build()
        .fit(
            data.features().hasColumnNames()
                ? rows.withColumnNames(data.features().columnNames())
                : rows)
        .settings()
        .estimator();
  }

  /** Returns a builder of transforms that are computed here. */
  public Cst.Builder builder() {
    Cst.Builder builder = Cst.builder().threads(threads);
    backend.ifPresent(builder::backend);
    return builder;
  }
}
