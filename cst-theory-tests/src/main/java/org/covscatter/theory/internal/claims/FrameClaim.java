package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.FrameBounds;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Vectors;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.KernelGrids;
import org.covscatter.theory.internal.measure.Kernels;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.numerics.Spectra;

/** Property 1 and Lemma 1: A²‖x‖² ≤ Σⱼ‖Hⱼx‖² ≤ B²‖x‖², both are attained, and A &gt; 0. */
public final class FrameClaim extends BuiltInClaim {
  /** Creates the claim. */
  public FrameClaim() {
    super(
        "frame",
        Scope.MATRICES,
        "Property 1, Lemma 1: the filters are a frame, and its bounds are attained",
        "0 < A^2 |x|^2 <= sum_j |H_j x|^2 <= B^2 |x|^2");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    AppliedFilters filters = AppliedFilters.of(trial);
    FrameBounds frame = filters.fitted().frameBounds();
    double lower = frame.lower() * frame.lower();
    double upper = frame.upper() * frame.upper();
    double tolerance = 2 * filters.scales() * trial.rounding() * upper;
    List<Measurement> measurements = new ArrayList<>();
    Matrix probes = trial.probes();
    double[] energies = filters.energies(probes);
    for (int row = 0; row < energies.length; row++) {
      double squares = Vectors.dot(probes.row(row), probes.row(row));
      measurements.add(
          new Measurement(
              "the filtered energy", energies[row], upper * squares, tolerance * squares));
      measurements.add(
          new Measurement("A^2 |x|^2", lower * squares, energies[row], tolerance * squares));
    }
    double[] extremes = filters.energies(eigenvectors(filters.fitted().spectrum(), trial.random()));
    Arrays.sort(extremes);
    measurements.add(
        new Measurement(
            "the gap between A^2 and the least energy",
            Math.abs(extremes[0] - lower),
            0,
            tolerance));
    measurements.add(
        new Measurement(
            "the gap between B^2 and the greatest energy",
            Math.abs(extremes[extremes.length - 1] - upper),
            0,
            tolerance));
    measurements.add(noHole(trial, filters));
    return measurements;
  }

  /**
   * Any λ is an eigenvalue of some data, so the fixed kernels of the first layer may have no common
   * zero on [0, γ]. Kernels that follow the spectrum may, unless the zero stays when an eigenvalue
   * is put on it.
   */
  private static Measurement noHole(Trial trial, AppliedFilters filters) {
    FittedCst fitted = filters.fitted();
    Kernels kernels = Kernels.of(trial, fitted).inFirstLayer();
    double zero = Rounding.KERNEL * Math.min(1, filters.upperBound());
    double[] eigenvalues = fitted.eigenvalues();
    double[] gains = kernels.gains(eigenvalues);
    DoubleStream reachable =
        Arrays.stream(kernels.dips(KernelGrids.gainGrid(trial, fitted)))
            .filter(lambda -> kernels.vanishesAt(lambda, zero))
            .filter(
                lambda ->
                    kernels
                        .withEigenvalue(trial.wavelets(), lambda)
                        .inFirstLayer()
                        .vanishesAt(lambda, zero));
    return DoubleStream.concat(
            IntStream.range(0, gains.length)
                .filter(i -> !(gains[i] > zero))
                .mapToDouble(i -> eigenvalues[i]),
            reachable)
        .mapToObj(
            lambda ->
                new Measurement(
                    "the share of a signal that all filters lose at lambda = " + lambda, 1, 0, 0))
        .findFirst()
        .orElse(new Measurement("the share of a signal that all filters lose", 0, 0, 0));
  }

  private static Matrix eigenvectors(Spectrum spectrum, Random random) {
    List<double[]> vectors = new ArrayList<>(List.of(spectrum.eigenvectors().toArray()));
    if (spectrum.rank() < spectrum.dimension()) {
      vectors.add(Spectra.orthogonalTo(vectors, random, spectrum.dimension()));
    }
    return Matrix.of(vectors.toArray(double[][]::new));
  }
}
