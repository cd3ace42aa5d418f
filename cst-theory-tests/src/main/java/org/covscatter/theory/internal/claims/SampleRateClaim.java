package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.FixedKernelCache;
import org.covscatter.theory.internal.measure.Kernels;
import org.covscatter.theory.internal.numerics.Spectra;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * Theorem 2's rate, with a constant for normal data: from n samples, ‖Hⱼ − Ĥⱼ‖₂ ≤ Pⱼ·√N·γ·(4d + 2d²
 * + 1e-10) with d = (√N + 8)/√(n − 1), whatever the eigengaps. It can fail by chance, with a
 * probability below 2·exp(−8²/2) = 3e-14.
 */
public final class SampleRateClaim extends BuiltInClaim {
  private static final double DEVIATIONS = 8;

  /** Creates the claim. */
  public SampleRateClaim() {
    super(
        "sample-rate",
        Scope.MATRICES,
        "Theorem 2: filters converge as 1/sqrt(samples), whatever the eigengaps",
        "|H_j - H'_j|_F <= P_j gamma sqrt(N) (4d + 2d^2), d = (sqrt(N) + 8) / sqrt(T - 1)");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.fixedKernels(plugin)
        .or(() -> Premises.affineOperator(plugin))
        .or(() -> Premises.noFoundGraph(plugin));
  }

  @Override
  public Optional<String> missingPremiseToHold(Plugin tested) {
    return Kernels.lacksFiniteSlopes(tested);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Cst cst = AppliedFilters.builder(trial).estimator("sample").build();
    AppliedFilters truth = new AppliedFilters(cst.fit(trial.signals()));
    Random random = trial.random();
    int decades = random.nextInt(3, 15);
    double freedom = Math.pow(10, decades) - 1;
    AppliedFilters estimate =
        new AppliedFilters(
            cst.fitCovariance(sampleCovariance(truth.fitted().spectrum(), freedom, random)));
    double root = Math.sqrt(truth.size());
    double spread = (root + DEVIATIONS) / Math.sqrt(freedom);
    double gamma = truth.fitted().gamma();
    double moved = root * gamma * (4 * spread + 2 * spread * spread + Spectrum.ZERO_SHARE);
    List<double[][]> exact = truth.matrices();
    List<double[][]> estimated = estimate.matrices();
    Kernels kernels = FixedKernelCache.of(trial);
    double error = 2 * root * trial.rounding();
    List<Measurement> measurements = new ArrayList<>();
    for (int scale = 0; scale < truth.scales(); scale++) {
      String what = "the error of H" + scale + " from 1e" + decades + " samples";
      // The Frobenius norm is at least the spectral one, and has the same bound.
      double change = Matrices.frobenius(Matrices.minus(exact.get(scale), estimated.get(scale)));
      kernels
          .withConstant(
              scale,
              slope ->
                  new Measurement(
                      what, change, slope * moved, error * (truth.upperBound() + slope * gamma)))
          .ifPresent(measurements::add);
    }
    return measurements;
  }

  /** Draws the covariance of normal rows without the rows, by Bartlett's decomposition. */
  private static Matrix sampleCovariance(Spectrum spectrum, double freedom, Random random) {
    int size = spectrum.dimension();
    double[][] triangle = new double[size][size];
    for (int row = 0; row < size; row++) {
      System.arraycopy(Vectors.normal(row, random), 0, triangle[row], 0, row);
      triangle[row][row] = Math.sqrt(chiSquared(freedom - row, random));
    }
    double[] deviations =
        Arrays.stream(spectrum.variances())
            .map(variance -> Math.sqrt(variance / freedom))
            .toArray();
    double[][] factor = Matrices.product(Spectra.compose(spectrum, deviations), triangle);
    return Matrix.of(Matrices.product(factor, Matrices.transpose(factor)));
  }

  /** Marsaglia and Tsang's (2000) rejection method, for a gamma variate of shape freedom/2. */
  private static double chiSquared(double freedom, Random random) {
    double shifted = freedom / 2 - 1.0 / 3;
    while (true) {
      double normal = random.nextGaussian();
      double step = normal / Math.sqrt(9 * shifted);
      double growth = step * (3 + step * (3 + step)); // (1 + step)³ − 1, with no cancellation.
      if (Math.log(random.nextDouble())
          < normal * normal / 2 + shifted * (Math.log1p(growth) - growth)) {
        return 2 * shifted * (1 + growth);
      }
    }
  }
}
