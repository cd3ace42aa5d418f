package org.covscatter.nd4j.internal.moments;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.blas.internal.WideProducts;
import org.covscatter.internal.math.Vectors;
import org.covscatter.nd4j.internal.bank.GramBasis;

/**
 * Computes a covariance's eigenvalues and eigenvectors: from the N × N matrix, or from the Gram
 * matrix of fewer than N rows.
 */
public final class Decomposition {
  /**
   * An eigenvalue below this share of the largest is too negative to be rounding error, even in a
   * matrix computed in 32 bits.
   */
  private static final double NEGATIVE_SHARE = -1e-6;

  /**
   * Eigenvectors from a Gram matrix are orthonormalised again if an eigenvalue's share s of the
   * largest is below this, since they are orthogonal only to about 1e-16/s.
   */
  private static final double ILL_CONDITIONED_SHARE = 1e-3;

  /**
   * With so many columns for each row, the eigenvectors are nearly as cheap to apply in two
   * factors.
   */
  private static final int FACTORED_FROM = 8;

  private Decomposition() {}

  /** Decomposes a covariance. {@code rows} gives each row's cells, at least up to the diagonal. */
  public static Spectrum ofCovariance(int size, IntFunction<double[]> rows, int threads) {
    if (size > Lapack.LARGEST_DECOMPOSITION) {
      throw InvalidInputException.of(
          "a covariance of %,d columns is past the limit of %,d",
          size, Lapack.LARGEST_DECOMPOSITION);
    }
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(size, 3));
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray matrix = scratch.array(size, size);
      for (int row = 0; row < size; row++) {
        matrix.put((long) row * size, rows.apply(row), 0, row + 1);
      }
      double[] vector = new double[size];
      return ofRisingEigenvalues(
          Lapack.eigen(size, matrix, true),
          i -> {
            matrix.get((long) i * size, vector, 0, size);
            return vector;
          });
    }
  }

  /**
   * Puts LAPACK's answer in a spectrum's order, with 0 for variances that rounding made negative.
   */
  public static Spectrum ofRisingEigenvalues(double[] rising, IntFunction<double[]> eigenvector) {
    int size = rising.length;
    if (rising[0] < NEGATIVE_SHARE * rising[size - 1]) {
      throw InvalidInputException.of(
          "the covariance is not positive semi-definite: its eigenvalues run from %.3g to %.3g",
          rising[0], rising[size - 1]);
    }
    Matrix.Builder vectors = Matrix.builder(size, size);
    for (int i = 0; i < size; i++) {
      vectors.setRow(i, eigenvector.apply(size - 1 - i), 0);
    }
    return Spectrum.of(
        vectors.build(), Vectors.of(size, i -> Math.max(0, rising[size - 1 - i])), 0);
  }

  /**
   * Decomposes the covariance of T centred rows X through their Gram matrix: if XXᵀu = g·u, then
   * Xᵀu/√g is a unit eigenvector with variance g/T.
   */
  static Spectrum ofRows(
      int count, int size, NativeArray signals, GramBasis.Signals again, int threads) {

    try (Scratch scratch = new Scratch()) {
      NativeArray gram = scratch.array(count, count);
      double products = (double) count * count * size;
      boolean inBlocks = WideProducts.suit(count, size);
      BlasThreads bound = BlasThreads.limit(inBlocks ? 1 : threads, products);
      try (bound) {
        if (inBlocks) {
          WideProducts.gram(count, size, signals, gram, threads);
        } else {
          Blas.gram(count, size, signals.at(0, size), 0, gram);
        }
        double[] falling = fallingEigenvalues(count, gram, threads);
        int rank = falling.length;
        NativeArray weights = scratch.array(rank, count);
        double[] vector = new double[count];
        for (int i = 0; i < rank; i++) {
          double norm = Math.sqrt(falling[i]);
          gram.get((count - 1L - i) * count, vector, 0, count);
          Arrays.setAll(vector, row -> vector[row] / norm);
          weights.put((long) i * count, vector, 0, count);
        }
        double[] variances = Vectors.of(rank, i -> falling[i] / count);
        boolean illConditioned = falling[rank - 1] < ILL_CONDITIONED_SHARE * falling[0];
        if (inBlocks && !illConditioned && size >= FACTORED_FROM * count) {
          return GramBasis.spectrum(weights.toMatrix(rank, count), variances, size, again, threads);
        }
        NativeArray vectors = scratch.array(rank, size);
        WideProducts.multiply(rank, size, count, weights, signals, vectors, inBlocks ? threads : 1);
        if (illConditioned) {
          Lapack.orthonormalize(rank, size, vectors);
        }
        return Spectrum.of(vectors.toMatrix(rank, size), variances, 0);
      }
    }
  }

  /**
   * Returns the eigenvalues that are too large to count as 0, largest first, and leaves all the
   * eigenvectors in {@code gram}.
   */
  private static double[] fallingEigenvalues(int count, NativeArray gram, int threads) {
    BlasThreads bound = BlasThreads.limit(threads, Math.pow(count, 3));
    try (bound) {
      double[] ascending = Lapack.eigen(count, gram, true);
      double top = ascending[count - 1];
      if (!(top > 0)) {
        throw new InvalidInputException("the data has no variance: every column is constant");
      }
      return IntStream.range(0, count)
          .mapToDouble(i -> ascending[count - 1 - i])
          .filter(value -> value / top >= Spectrum.ZERO_SHARE)
          .toArray();
    }
  }
}
