package org.covscatter;

import java.util.Arrays;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Two optional steps between a transform's features and a readout: a compression, and then a
 * filter. Both change which differences between rows count as large.
 *
 * @param compression the constant c that takes each feature f to asinh(c·f)/c, which damps outlying
 *     values; 0 skips this step
 * @param power the exponent p of a filter that is applied to each node; 0 skips this step. Along an
 *     eigenvector of the covariance, the filter's response is (s + 10⁻⁶)ᵖ, where s is the variance
 *     there over the largest variance. A power above 0 favours the main directions, and a power
 *     below 0 whitens. Either removes the directions with no variance, and needs the aggregation
 *     {@code identity}
 */
public record FeatureScaling(double compression, double power) {
  /** Leaves the features as they are. */
  public static final FeatureScaling NONE = new FeatureScaling(0, 0);

  private static final double FLOOR = 1e-6;

  /** Checks that the compression is from 0 to 10⁶, and the power from −1 to 1. */
  public FeatureScaling {
    if (!(compression >= 0 && compression <= 1e6 && Math.abs(power) <= 1)) {
      throw InvalidInputException.of(
          "compression must be from 0 to 1e6 and power from -1 to 1, but they are %s and %s",
          compression, power);
    }
  }

  /** Scales features that the given transform made. */
  public Matrix apply(FittedCst transform, Matrix features) {
    requireSuited(transform);
    Matrix compressed =
        compression == 0
            ? features
            : Matrices.map(features, value -> Vectors.asinh(compression * value) / compression);
    return filter(transform, compressed);
  }

  /**
   * Turns a gradient by the scaled features into one by the features. The filter is its own
   * adjoint.
   */
  Matrix pullBack(FittedCst transform, Matrix features, Matrix gradient) {
    Matrix filtered = filter(transform, gradient);
    return compression == 0
        ? filtered
        : Matrices.of(
            features.rows(),
            features.columns(),
            row -> {
              double[] values = features.row(row);
              double[] slopes = filtered.row(row);
              Arrays.setAll(
                  slopes,
                  i ->
                      slopes[i] / Math.sqrt(1 + compression * values[i] * compression * values[i]));
              return slopes;
            });
  }

  void requireSuited(FittedCst transform) {
    if (power != 0 && !transform.settings().aggregation().equals("identity")) {
      throw new InvalidInputException(
          "a power filters whole nodes, and so needs the aggregation identity");
    }
  }

  /** Returns the most that it stretches a distance. The compression never does. */
  double slope(FittedCst transform) {
    return power == 0 ? 1 : Arrays.stream(gains(transform.spectrum())).max().orElseThrow();
  }

  private double[] gains(Spectrum spectrum) {
    double[] variances = spectrum.variances();
    return Vectors.of(
        variances.length,
        i ->
            variances[i] > Spectrum.ZERO_SHARE * variances[0]
                ? Math.pow(variances[i] / variances[0] + FLOOR, power)
                : 0);
  }

  private Matrix filter(FittedCst transform, Matrix features) {
    if (power == 0) {
      return features;
    }
    Spectrum spectrum = transform.spectrum();
    Matrix nodes = Matrices.reshape(features, spectrum.dimension());
    return Matrices.reshape(
        transform.execution().filter(spectrum, gains(spectrum), nodes), features.columns());
  }
}
