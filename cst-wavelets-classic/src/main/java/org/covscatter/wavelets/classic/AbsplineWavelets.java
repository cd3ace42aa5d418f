package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * Dilations of a spline: y² below 1, 4/y² above 2, and between them the cubic that continues both.
 * It is the monic kernel with fixed knots, so the theorem on the filters' stability covers it.
 * {@code resolution} is K, above 1 and 20 by default: the bump is stretched by factors from 1 to
 * 2K.
 *
 * <p>Source: Hammond, Vandergheynst and Gribonval, <i>Wavelets on Graphs via Spectral Graph
 * Theory</i>, Applied and Computational Harmonic Analysis, 2011.
 */
public final class AbsplineWavelets implements WaveletFamily {
  private final double resolution;

  /** Creates the family with K = 20. */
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
