package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Theorem 2's message, on real rows: the rate is 1/√n, and the eigengap doesn't enter. */
class SampleRateTest {
  private static final int REPEATS = 40;

  private record Errors(double filters, double component) {}

  /** Mean errors for C = diag(1, 0.5 + gap, 0.5, 0.1): Δ, and the sine of v₂'s angle. */
  private static Errors errors(String wavelets, double gap, int samples) {
    double[] variances = {1, 0.5 + gap, 0.5, 0.1};
    double[][] covariance = new double[4][];
    Arrays.setAll(covariance, i -> Vectors.times(variances[i], Vectors.basis(4, i)));
    FittedCst truth =
        Cst.builder()
            .wavelets(wavelets)
            .standardize(false)
            .threads(1)
            .build()
            .fitCovariance(Matrix.of(covariance));
    Random random = new Random(samples);
    double filters = 0;
    double component = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      double[][] rows = new double[samples][4];
      for (double[] row : rows) {
        Arrays.setAll(row, i -> Math.sqrt(variances[i]) * random.nextGaussian());
      }
      FittedCst estimate = truth.withCovarianceOf(Matrix.of(rows));
      filters += truth.compare(estimate).distance().largest();
      component += Math.sqrt(1 - Math.pow(estimate.spectrum().eigenvectors().get(1, 1), 2));
    }
    return new Errors(filters / REPEATS, component / REPEATS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"diffusion", "hann", "hann:warp=false"})
  void aHundredTimesTheSamplesGiveATenthOfTheError(String wavelets) {
    // Each mean of 40 has a standard error near 7%, so their ratio has one near 10%.
    assertThat(errors(wavelets, 0.2, 200).filters() / errors(wavelets, 0.2, 20_000).filters())
        .isBetween(7.0, 13.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"diffusion", "hann"})
  void closingAnEigengapRuinsPcaButNotTheFilters(String wavelets) {
    Errors apart = errors(wavelets, 0.2, 5000);
    Errors close = errors(wavelets, 1e-6, 5000);
    assertThat(close.component()).isGreaterThan(5 * apart.component());
    assertThat(close.filters()).isLessThan(1.3 * apart.filters());
  }
}
