package org.covscatter.nd4j.internal.bank;

import java.util.Arrays;
import java.util.List;
import org.covscatter.FilterDistance;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.spi.Backend;

/**
 * Measures how far two banks Hⱼ and Ĥⱼ are apart: Δ, the largest norm of one Hⱼ − Ĥⱼ, and D, the
 * norm of all of them stacked. Outside the span of both sets of eigenvectors, each difference is a
 * multiple of the identity, so only a matrix of the span's size is ever formed.
 */
public final class BankDistance {
  private BankDistance() {}

  public static FilterDistance between(Backend.Filters first, Backend.Filters second, int threads) {
    Matrix stacked =
        Matrix.stack(List.of(first.spectrum().eigenvectors(), second.spectrum().eigenvectors()));
    int count = stacked.rows();
    int size = Math.min(count, stacked.columns());
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray vectors = coordinates(stacked, scratch);
      NativeArray weighted = scratch.array(count, size);
      NativeArray difference = scratch.array(size, size);
      NativeArray squares = scratch.array(size, size);
      double largest = 0;
      double outsideSquares = 0;
      for (int scale = 0; scale < first.responses().rows(); scale++) {
        int rank = first.spectrum().rank();
        for (int i = 0; i < count; i++) {
          double weight = i < rank ? excess(first, scale, i) : -excess(second, scale, i - rank);
          double[] vector = vectors.get((long) i * size, size);
          weighted.put(
              (long) i * size, Arrays.stream(vector).map(v -> weight * v).toArray(), 0, size);
        }
        double outside = rest(first, scale) - rest(second, scale);
        for (int row = 0; row < size; row++) {
          double[] cells = new double[size];
          cells[row] = outside;
          difference.put((long) row * size, cells, 0, size);
        }
        Blas.multiply(
            size,
            size,
            count,
            vectors.at(0, size).transpose(),
            weighted.at(0, size),
            1,
            difference.at(0, size));
        Blas.gram(size, size, difference.at(0, size), scale == 0 ? 0 : 1, squares);
        largest = Math.max(largest, norm(size, difference));
        if (size < stacked.columns()) {
          largest = Math.max(largest, Math.abs(outside));
          outsideSquares += outside * outside;
        }
      }
      return new FilterDistance(largest, Math.sqrt(Math.max(outsideSquares, norm(size, squares))));
    }
  }

  /** The vectors in an orthonormal basis of their span, or as they are if that is no smaller. */
  private static NativeArray coordinates(Matrix vectors, Scratch scratch) {
    int count = vectors.rows();
    NativeArray original = scratch.copyOf(vectors);
    if (count >= vectors.columns()) {
      return original;
    }
    Lapack.triangularize(count, vectors.columns(), original);
    NativeArray reduced = scratch.array(count, count);
    for (int i = 0; i < count; i++) {
      double[] leading = original.get((long) i * vectors.columns(), i + 1);
      reduced.put((long) i * count, Arrays.copyOf(leading, count), 0, count);
    }
    return reduced;
  }

  private static double rest(Backend.Filters filters, int scale) {
    return filters.responses().get(scale, filters.spectrum().dimension() - 1);
  }

  private static double excess(Backend.Filters filters, int scale, int index) {
    return filters.responses().get(scale, index) - rest(filters, scale);
  }

  private static double norm(int size, NativeArray symmetric) {
    double[] ascending = Lapack.eigen(size, symmetric, false);
    return Math.max(Math.abs(ascending[0]), Math.abs(ascending[size - 1]));
  }
}
