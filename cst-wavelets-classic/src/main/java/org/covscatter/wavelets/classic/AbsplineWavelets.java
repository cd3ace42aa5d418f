package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code abspline}: dilations of one spline bump g, and a low-pass filter. The bump g(y)
 * is y² below 1, 4/y² above 2, and between them the cubic that continues both. This is the kernel
 * of {@code monic}, but with knots that don't move with the spectrum, so the theorem on the
 * filters' stability covers it.
 *
 * <p>At an eigenvalue λ the wavelets respond with g(sλ), for factors s from twice the {@code
 * resolution} down to 1. That parameter is above 1, and 20 by default.
 *
 * <p>Source: Hammond, Vandergheynst and Gribonval, <i>Wavelets on Graphs via Spectral Graph
 * Theory</i>, Applied and Computational Harmonic Analysis, 2011.
 */
public final class AbsplineWavelets implements WaveletFamily {
  private final double resolution;

  /** Creates the family with the resolution 20. */
  public AbsplineWavelets() {
    this(20);
  }

  private AbsplineWavelets(double resolution) {
    this.resolution = resolution;
  }

  @Override
  public String name() {
    return "abspline";
  }

  @Override
  public String description() {
    return "One spline bump with fixed knots, stretched (Hammond et al., 2011)";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public boolean ignoresSpectrum() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("resolution", resolution);
  }

  @Override
  public AbsplineWavelets configure(Spec spec) {
    spec.require(
        spec.number("resolution") > 1 && spec.number("resolution") <= 1e12,
        "resolution",
        "above 1, and at most 1e12");
    return new AbsplineWavelets(spec.number("resolution"));
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    double peak = 1 + 2 / Math.sqrt(27);
    return new DilatedBank(
        scales, resolution, new DilatedBank.Bump(AbsplineWavelets::bump, 2, 2), peak, 0.6);
  }

  private static double bump(double y) {
    return y < 1 ? y * y : y < 2 ? 1 + (y - 1) * (y - 2) * (y - 3) : 4 / (y * y);
  }
}
