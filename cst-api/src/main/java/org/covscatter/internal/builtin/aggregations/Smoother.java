package org.covscatter.internal.builtin.aggregations;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.spi.Backend;

/**
 * A filter whose responses are at most 1, applied through only the eigenvectors that it doesn't
 * take to 0. A wide window needs few.
 */
final class Smoother {
  private static final double NEGLIGIBLE = 1e-17;

  private final Backend.Filters filter;

  /** The response in the directions for which the spectrum holds no eigenvector. */
  private final double constant;

  /**
   * The matrices whose products with a signal, one after the other, give all but the constant's
   * part.
   */
  private final Supplier<List<Matrix>> factors;

  Smoother(Spectrum spectrum, double[] responses) {
    double[] rounded =
        Arrays.stream(responses).map(response -> response < NEGLIGIBLE ? 0 : response).toArray();
    filter = new Backend.Filters(spectrum, Matrix.of(new double[][] {rounded}));
    constant = spectrum.rank() < rounded.length ? rounded[rounded.length - 1] : 0;
    factors = new Lazy<>(() -> factors(spectrum, Vectors.minus(rounded, constant)));
  }

  private static List<Matrix> factors(Spectrum spectrum, double[] weights) {
    int[] needed = IntStream.range(0, spectrum.rank()).filter(i -> weights[i] != 0).toArray();
    Matrix vectors = spectrum.eigenvectors().selectRows(needed);
    Matrix weighted =
        Matrices.of(
            needed.length, weights.length, i -> Vectors.times(weights[needed[i]], vectors.row(i)));
    Matrix columns = Matrices.transpose(vectors);
    // With over half of the eigenvectors, one product with the whole matrix is less work than two.
    return 2 * needed.length > weights.length
        ? List.of(times(Matrices.transpose(weighted), columns))
        : List.of(weighted, columns);
  }

  double[] apply(double[] signal) {
    return filter.apply(0, signal);
  }

  /** Filters so many signals, which lie one after the other. */
  void apply(double[] signals, int count, int length, double[] filtered) {
    Matrix rows = Matrix.of(DoubleBuffer.wrap(signals), count, length);
    factors.get().stream().reduce(rows, Smoother::times).copyTo(DoubleBuffer.wrap(filtered));
    if (constant != 0) {
      for (int i = 0; i < count * length; i++) {
        filtered[i] += constant * signals[i];
      }
    }
  }

  private static Matrix times(Matrix rows, Matrix otherRows) {
    return Backends.standard().rowProducts(rows, otherRows, 1);
  }
}
