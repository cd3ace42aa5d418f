package org.covscatter.nd4j.internal.bank;

import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.blas.internal.WideProducts;

/**
 * The eigenvectors of a wide table as the product W·X of a small matrix and the fitted rows.
 * Filters go through the two factors at little more cost than through their product, which is
 * formed only if somebody asks for it.
 */
public final class GramBasis {
  /**
   * Keyed by identity, since a {@code Spectrum} has no room for a backend's own data. The spectrum
   * alone keeps its factors alive, through its supplier.
   */
  private static final Map<Spectrum, WeakReference<GramBasis>> BY_SPECTRUM =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Writes X, the fitted rows as they were decomposed, with at most so many threads. */
  public interface Signals {
    void putInto(NativeArray destination, int threads);
  }

  private final Matrix weights;
  private final Signals signals;

  private GramBasis(Matrix weights, Signals signals) {
    this.weights = weights;
    this.signals = signals;
  }

  /**
   * Returns the spectrum, and remembers its factors for as long as it lives.
   *
   * @param weights W: a row for each eigenvector, and a column for each fitted row
   * @param variances the eigenvectors' variances
   */
  public static Spectrum spectrum(
      Matrix weights, double[] variances, int size, Signals signals, int threads) {
    GramBasis basis = new GramBasis(weights, signals);
    Spectrum spectrum = Spectrum.deferred(() -> basis.multiplyOut(size, threads), variances, size);
    BY_SPECTRUM.put(spectrum, new WeakReference<>(basis));
    return spectrum;
  }

  /** Returns a spectrum's factors, if it was computed from them in this process. */
  public static Optional<GramBasis> of(Spectrum spectrum) {
    return Optional.ofNullable(BY_SPECTRUM.get(spectrum)).map(WeakReference::get);
  }

  public Matrix weights() {
    return weights;
  }

  public Signals signals() {
    return signals;
  }

  private Matrix multiplyOut(int size, int threads) {
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray rows = scratch.array(weights.columns(), size);
      NativeArray vectors = scratch.array(weights.rows(), size);
      signals.putInto(rows, threads);
      WideProducts.multiply(
          weights.rows(), size, weights.columns(), scratch.copyOf(weights), rows, vectors, threads);
      return vectors.toMatrix(weights.rows(), size);
    }
  }
}
