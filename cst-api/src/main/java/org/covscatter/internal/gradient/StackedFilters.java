package org.covscatter.internal.gradient;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FittedFilters;
import org.jspecify.annotations.Nullable;

/** All J filters at once: from a signal to its J outputs side by side, and back by the adjoint. */
final class StackedFilters {
  /**
   * Up to so many columns, the filters are formed as matrices, and one product applies them all.
   */
  private static final int MOST_FORMED = 1024;

  private final FittedFilters filters;
  private final int size;
  private final int scales;
  private final @Nullable Formed formed;

  private record Formed(Matrix tall, Matrix wide) {}

  StackedFilters(FittedFilters filters, Execution execution) {
    this.filters = filters;
    size = filters.spectrum().dimension();
    scales = filters.responses().rows();
    Matrix wide =
        size <= MOST_FORMED ? oneByOne(Matrix.of(Matrices.identity(size)), execution) : null;
    formed = wide == null ? null : new Formed(Matrices.transpose(wide), wide);
  }

  /** Returns [H₀x, …] for each row x. */
  Matrix apply(Matrix signals, Execution execution) {
    return formed == null
        ? oneByOne(signals, execution)
        : execution.rowProducts(signals, formed.tall());
  }

  /** Returns ΣⱼHⱼyⱼ for each row [y₀, …]. Each filter is symmetric, and so its own adjoint. */
  Matrix adjoint(Matrix outputs, Execution execution) {
    if (formed != null) {
      return execution.rowProducts(outputs, formed.wide());
    }
    List<Matrix> terms =
        IntStream.range(0, scales)
            .mapToObj(
                scale ->
                    filter(
                        scale,
                        outputs.selectColumns(
                            IntStream.range(scale * size, (scale + 1) * size).toArray()),
                        execution))
            .toList();
    return Matrices.map(Matrices.mean(terms), mean -> mean * scales);
  }

  private Matrix oneByOne(Matrix signals, Execution execution) {
    List<Matrix> outputs =
        IntStream.range(0, scales).mapToObj(scale -> filter(scale, signals, execution)).toList();
    double[] joined = new double[scales * size];
    return Matrices.of(
        signals.rows(),
        joined.length,
        row -> {
          IntStream.range(0, scales)
              .forEach(scale -> outputs.get(scale).copyRow(row, joined, scale * size));
          return joined;
        });
  }

  private Matrix filter(int scale, Matrix signals, Execution execution) {
    return execution.filter(filters.spectrum(), filters.responses().row(scale), signals);
  }
}
