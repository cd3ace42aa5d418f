package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * Dilations of y·exp(−y), which on a graph is the Mexican hat, or Ricker wavelet. {@code
 * resolution} is K, above 1 and 20 by default: the bump is stretched by factors from 1 to 2K.
 *
 * <p>Source: Hammond, Vandergheynst and Gribonval, <i>Wavelets on Graphs via Spectral Graph
 * Theory</i>, Applied and Computational Harmonic Analysis, 2011.
 */
public final class RickerWavelets implements WaveletFamily {
  private final double resolution;

  /** Creates the family with K = 20. */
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
