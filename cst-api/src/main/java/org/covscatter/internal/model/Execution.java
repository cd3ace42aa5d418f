package org.covscatter.internal.model;

import java.io.Serializable;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Cores;
import org.covscatter.spi.Backend;

/** Where and how the numerics run. None of it is part of a saved model. */
public record Execution(PluginRef<Backend> backendRef, int threads, Precision precision)
    implements Serializable {
  public static Execution of(Backend backend) {
    return new Execution(new PluginRef<>(Backend.class, backend), Cores.all(), Precision.FLOAT64);
  }

  public Backend backend() {
    return backendRef.get();
  }

  public Execution withBackend(Backend other) {
    return new Execution(new PluginRef<>(Backend.class, other), threads, precision);
  }

  public Execution withThreads(int limit) {
    return new Execution(backendRef, Cores.atMost(limit), precision);
  }

  public Execution withPrecision(Precision arithmetic) {
    return new Execution(backendRef, threads, arithmetic);
  }

  /** Returns the dot product of each row of A with each row of B. */
  public Matrix rowProducts(Matrix a, Matrix b) {
    return backend().rowProducts(a, b, threads);
  }

  /**
   * Applies V·diag(gains)·Vᵀ to each row. The N gains are equal for all directions that V leaves
   * out.
   */
  public Matrix filter(Spectrum spectrum, double[] gains, Matrix signals) {
    int rank = spectrum.rank();
    double rest = rank < gains.length ? gains[rank] : 0;
    Matrix vectors = spectrum.eigenvectors();
    Matrix weighted =
        Matrices.of(rank, gains.length, i -> Vectors.times(gains[i] - rest, vectors.row(i)));
    Matrix inside = rowProducts(rowProducts(signals, weighted), Matrices.transpose(vectors));
    return rest == 0
        ? inside
        : Matrices.of(
            signals.rows(),
            gains.length,
            row -> Vectors.plus(inside.row(row), rest, signals.row(row)));
  }

  /** Decomposes a matrix that has no negative eigenvalue. */
  public Spectrum decompose(Matrix matrix) {
    return backend().decompose(matrix, threads);
  }

  /** Decomposes an estimator's matrix, with 0 for its negative eigenvalues. */
  public Spectrum decomposeEstimate(Matrix estimate, String estimator) {
    return SymmetricMatrices.decomposeClipped(
        estimate, "the matrix from the estimator " + estimator, backend(), threads);
  }
}
