package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code ricker}: dilations of the bump g(y) = y·exp(−y), and a low-pass filter. On a
 * graph, g is the Mexican hat, or Ricker wavelet.
 *
 * <p>At an eigenvalue λ the wavelets respond with g(sλ), for factors s from twice the {@code
 * resolution} down to 1. That parameter is above 1, and 20 by default.
 *
 * <p>Source: Hammond, Vandergheynst and Gribonval, <i>Wavelets on Graphs via Spectral Graph
 * Theory</i>, Applied and Computational Harmonic Analysis, 2011.
 */
public final class RickerWavelets implements WaveletFamily {
  private final double resolution;

  /** Creates the family with the resolution 20. */
  public RickerWavelets() {
    this(20);
  }

  private RickerWavelets(double resolution) {
    this.resolution = resolution;
  }

  @Override
  public String name() {
    return "ricker";
  }

  @Override
  public String description() {
    return "The Mexican hat y exp(-y), stretched (Hammond et al., 2011)";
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
  public RickerWavelets configure(Spec spec) {
    spec.require(
        spec.number("resolution") > 1 && spec.number("resolution") <= 1e12,
        "resolution",
        "above 1, and at most 1e12");
    return new RickerWavelets(spec.number("resolution"));
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    return new DilatedBank(
        scales, resolution, new DilatedBank.Bump(y -> y * Math.exp(-y), 1, 1), 1.2 / Math.E, 0.4);
  }
}
