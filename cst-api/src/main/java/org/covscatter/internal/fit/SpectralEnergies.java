package org.covscatter.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.FittedFilters;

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
   * Returns the paths' energies where the spectrum gives them. Pruning always measures them, since
   * it may hinge on the last digit.
   */
  static Optional<double[]> of(
      SampleMoments sample,
      ResolvedSettings settings,
      FittedFilters filters,
      List<TreePath> paths) {
    if (settings.layers() != 2
        || !settings.pruningIgnoresNorms()
        || !settings.nonlinearity().keepsMagnitude()
        || settings.nonlinearity().branches() > 1
        || !sample.isDecomposed()) {
      return Optional.empty();
    }
    // An estimator may have changed the variances, but must have kept the directions.
    if (!filters.spectrum().equals(sample.spectrum())
        && !filters.spectrum().eigenvectors().equals(sample.spectrum().eigenvectors())) {
      return Optional.empty();
    }
    DeclarationChecks.checkKeepsMagnitude(settings.nonlinearity());
    double[] offsets =
        settings.standardize()
            ? new double[sample.columns().size()]
            : sample.standardizer().means();
    int[] scales = paths.stream().skip(1).mapToInt(path -> path.scales().get(0)).toArray();
    return of(sample.spectrum(), filters.responses().selectRows(scales), offsets, sample.trace());
  }

  /**
   * Returns the mean squared norm of the root and then of each child, or nothing if a pass would be
   * more exact.
   *
   * @param sample the root signals' covariance, whose eigenvectors the filters must have
   * @param offsets the root signals' means
   * @param trace the sum of their variances
   */
  private static Optional<double[]> of(
      Spectrum sample, Matrix responses, double[] offsets, double trace) {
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
