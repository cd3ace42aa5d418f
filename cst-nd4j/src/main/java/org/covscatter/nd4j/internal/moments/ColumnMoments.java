package org.covscatter.nd4j.internal.moments;

import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.spi.Backend;

/**
 * Mergeable moments. While there are fewer rows than columns, the rows themselves are the smallest
 * summary; from then on it is the scatter matrix Σ(x − mean)(x − mean)ᵀ.
 */
public sealed interface ColumnMoments extends Backend.Moments permits FewRows, ScatterMatrix {
  static ColumnMoments of(Matrix rows, int threads) {
    RowSpan all = RowSpan.all(rows);
    return ScatterMatrix.isWorthSplitting(rows)
        ? ScatterMatrix.inSpans(rows, threads)
        : new FewRows(ColumnMeans.of(all), List.of(all)).compact(threads);
  }

  ColumnMeans centre();

  ScatterMatrix toScatter(int threads);

  @Override
  default long count() {
    return centre().count();
  }

  @Override
  default double[] means() {
    return centre().means();
  }

  @Override
  default Backend.Moments merge(Backend.Moments other, int threads) {
    if (this instanceof FewRows first && other instanceof FewRows second) {
      return first.append(second).compact(threads);
    }
    return toScatter(threads).add(((ColumnMoments) other).toScatter(threads));
  }
}
