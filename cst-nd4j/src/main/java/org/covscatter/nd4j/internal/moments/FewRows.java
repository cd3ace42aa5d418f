package org.covscatter.nd4j.internal.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Workers;

/** Moments kept as the rows themselves, which are decomposed through their T × T Gram matrix. */
record FewRows(ColumnMeans centre, List<RowSpan> chunks) implements ColumnMoments {
  FewRows append(FewRows other) {
    return new FewRows(
        centre.merge(other.centre), Stream.concat(chunks.stream(), other.chunks.stream()).toList());
  }

  ColumnMoments compact(int threads) {
    if (Math.min(count(), centre.size()) > Lapack.LARGEST_DECOMPOSITION) {
      throw InvalidInputException.of(
          "the data has over %,d rows and %,d columns; one of them must be at most %,d",
          Lapack.LARGEST_DECOMPOSITION, centre.size(), Lapack.LARGEST_DECOMPOSITION);
    }
    return count() < centre.size() ? this : toScatter(threads);
  }

  @Override
  public ScatterMatrix toScatter(int threads) {
    return ScatterMatrix.of(centre, chunks, threads);
  }

  @Override
  public double[] variances() {
    double[] sums = new double[centre.size()];
    centre.forEachCentred(chunks, (index, row) -> Vectors.addSquares(sums, row));
    return Arrays.stream(sums).map(sum -> sum / count()).toArray();
  }

  @Override
  public Spectrum spectrum(double[] divisors, int threads) {
    int size = centre.size();
    double[] scales = divisors.clone();

    try (Scratch scratch = new Scratch()) {
      NativeArray signals = scratch.array(count(), size);
      putSignals(scales, signals, threads);
      return Decomposition.ofRows(
          (int) count(),
          size,
          signals,
          (destination, workers) -> putSignals(scales, destination, workers),
          threads);
    }
  }

  /** Writes the centred and divided rows. */
  private void putSignals(double[] divisors, NativeArray signals, int threads) {
    List<RowSpan> spans = chunks.stream().flatMap(RowSpan::inBlocks).toList();
    int[] firstRows = new int[spans.size()];
    Arrays.setAll(
        firstRows, span -> span == 0 ? 0 : firstRows[span - 1] + spans.get(span - 1).rows());
    Workers.forEach(
        spans.size(),
        spans.size() > chunks.size() ? threads : 1,
        span -> {
          NativeArray target = signals.shared();
          centre.forEachCentred(
              List.of(spans.get(span)),
              (index, row) -> {
                Vectors.divide(row, divisors);

                target.put((long) (firstRows[span] + index) * row.length, row, 0, row.length);
              });
        });
  }
}
