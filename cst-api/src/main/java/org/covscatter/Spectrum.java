package org.covscatter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.covscatter.internal.threads.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * The eigendecomposition of a covariance of N columns, as {@link FittedCst#spectrum} returns it. It
 * holds r eigenvectors with their eigenvalues, or variances, w₁ ≥ … ≥ w<sub>r</sub>. The remaining
 * N − r directions share one more variance. If the data has fewer rows than columns, then r &lt; N,
 * and no N × N matrix is held.
 */
public final class Spectrum implements Serializable {
  private static final long serialVersionUID = 1;

  /** A variance counts as 0 if its ratio to the largest variance is below this. */
  public static final double ZERO_SHARE = 1e-10;

  /** Null for as long as they are deferred. */
  private volatile @Nullable Matrix eigenvectors;

  private final transient @Nullable Supplier<Matrix> deferred;
  private final int rank;
  private final double[] variances;

  private Spectrum(
      @Nullable Matrix eigenvectors,
      @Nullable Supplier<Matrix> deferred,
      int rank,
      double[] variances) {
    for (int i = 0; i < variances.length; i++) {
      if (!Double.isFinite(variances[i]) || variances[i] < 0) {
        throw InvalidInputException.of("variance %d of the spectrum is %s", i + 1, variances[i]);
      }
      if (i > 0 && variances[i] > variances[i - 1]) {
        throw InvalidInputException.of("the spectrum's variances rise at place %d", i + 1);
      }
    }
    if (variances[0] == 0) {
      throw new InvalidInputException("the data has no variance: every column is constant");
    }
    this.eigenvectors = eigenvectors;
    this.deferred = deferred;
    this.rank = rank;
    this.variances = variances;
  }

  /**
   * Returns a spectrum.
   *
   * @param eigenvectors an r × N matrix with an eigenvector in each row. The rows must be
   *     orthonormal, which is not checked
   * @param variances r values, falling, the first above 0
   * @param remaining the variance of the other N − r directions, from 0 to the last variance
   */
  public static Spectrum of(Matrix eigenvectors, double[] variances, double remaining) {
    int rank = variances.length;
    if (rank == 0 || rank != eigenvectors.rows() || rank > eigenvectors.columns()) {
      throw InvalidInputException.of(
          "%d variances don't fit %d eigenvectors of length %d",
          rank, eigenvectors.rows(), eigenvectors.columns());
    }
    double[] all = Arrays.copyOf(variances, eigenvectors.columns());
    Arrays.fill(all, rank, all.length, remaining);
    return new Spectrum(eigenvectors, null, rank, all);
  }

  /**
   * Returns a spectrum whose eigenvectors are computed when they are first asked for, for a backend
   * that can filter without them.
   *
   * @param eigenvectors gives r × N values, as {@link #of} takes them; it is called once at most
   * @param variances r values, falling, the first above 0; the other N − r are 0
   * @param dimension the number of columns N
   */
  public static Spectrum deferred(
      Supplier<Matrix> eigenvectors, double[] variances, int dimension) {
    if (variances.length == 0 || variances.length > dimension) {
      throw InvalidInputException.of(
          "%d variances don't fit %d columns", variances.length, dimension);
    }
    return new Spectrum(
        null, new Lazy<>(eigenvectors), variances.length, Arrays.copyOf(variances, dimension));
  }

  /** Returns N, the number of columns. */
  public int dimension() {
    return variances.length;
  }

  /** Returns r, the number of eigenvectors held. */
  public int rank() {
    return rank;
  }

  /**
   * Returns an r × N matrix with an eigenvector in each row, in order of falling variance. Their
   * signs are arbitrary.
   */
  public Matrix eigenvectors() {
    Matrix computed = eigenvectors;
    if (computed == null) {
      computed = requireNonNull(deferred).get();
      eigenvectors = computed;
    }
    return computed;
  }

  /** Returns all N variances, falling. The last N − r are equal. */
  public double[] variances() {
    return variances.clone();
  }

  /**
   * Returns a spectrum with the same eigenvectors, and with the function applied to each variance.
   * The function must be non-decreasing.
   */
  public Spectrum mapVariances(DoubleUnaryOperator function) {
    return new Spectrum(
        eigenvectors, deferred, rank, Arrays.stream(variances).map(function).toArray());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    eigenvectors = eigenvectors();
    out.defaultWriteObject();
  }
}
