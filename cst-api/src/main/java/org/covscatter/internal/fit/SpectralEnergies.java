package org.covscatter.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Vectors;

/**
 * The energies of a tree of two layers, without a pass over the rows. If ρ keeps magnitudes, the
 * mean of ‖ρ(Hⱼx)‖² is Σᵢ hⱼ(λᵢ)²·eᵢ, where eᵢ is the rows' mean square along eigenvector i.
 */
final class SpectralEnergies {
  /**
   * Each eᵢ is known to 1e-16 of the root's energy, so an energy below this share of the most that
   * its filter could give has lost too many digits.
   */
  private static final double LEAST_SHARE = 1e-5;

  private SpectralEnergies() {}

  /**
   * Returns the mean squared norm of the root and then of each child, or nothing if a pass would be
   * more exact.
   *
   * @param sample the root signals' covariance, whose eigenvectors the filters must have
   * @param offsets the root signals' means
   * @param trace the sum of their variances
   */
  static Optional<double[]> of(Spectrum sample, Matrix responses, double[] offsets, double trace) {
    double[] squares = Arrays.copyOf(sample.variances(), sample.dimension());
    double offsetSquares = Vectors.dot(offsets, offsets);
    for (int i = 0; offsetSquares > 0 && i < sample.rank(); i++) {
      squares[i] += Math.pow(Vectors.dot(sample.eigenvectors().row(i), offsets), 2);
    }
    double root = trace + offsetSquares;
    if (sample.rank() < squares.length) {
      // The directions without an eigenvector share one response, so only their total matters.
      Arrays.fill(squares, sample.rank(), squares.length, 0);
      squares[sample.rank()] = Math.max(0, root - Vectors.sum(squares, 0, sample.rank()));
    }
    double[] energies = new double[1 + responses.rows()];
    energies[0] = root;
    for (int scale = 0; scale < responses.rows(); scale++) {
      double[] gains =
          Arrays.stream(responses.row(scale)).map(response -> response * response).toArray();
      energies[1 + scale] = Vectors.dot(gains, squares);
      if (energies[1 + scale] < LEAST_SHARE * root * Arrays.stream(gains).max().orElseThrow()) {
        return Optional.empty();
      }
    }
    return Optional.of(energies);
  }
}
