package org.covscatter.experiments.internal.folds;

import java.io.Serializable;
import java.util.Objects;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where transforms are computed, and on which graph.
 *
 * @param threads the most cores to use
 * @param backend the backend's spec, or null for the default
 * @param graph the weights that the estimator {@code graph} stands for, if any
 */
public record Compute(int threads, @Nullable String backend, @Nullable Matrix graph)
    implements Serializable {
  /** Returns the default backend on so many threads, with no graph. */
  public static Compute on(int threads) {
    return new Compute(threads, null, null);
  }

  /**
   * Returns the graph's edges and checksum, as a model records them. Refuses a graph that doesn't
   * suit the columns.
   */
  public String describeGraph(Dataset data) {
    int columns = data.features().columns();
    // A given graph ignores the rows, so any two with these columns will do for the fit.
    Matrix rows = Matrices.of(2, columns, row -> Vectors.of(columns, column -> row));
    return builder()
        .layers(1)
        .graph(Objects.requireNonNull(graph))
        .onWarning(warning -> {})
        .build()
        .fit(
            data.features().hasColumnNames()
                ? rows.withColumnNames(data.features().columnNames())
                : rows)
        .settings()
        .estimator();
  }

  /** Returns a builder of transforms with these threads and this backend, but without the graph. */
  public Cst.Builder builder() {
    Cst.Builder builder = Cst.builder().threads(threads);
    return backend == null ? builder : builder.backend(backend);
  }
}
