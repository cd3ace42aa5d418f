package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code simoncelli}: a tight frame of bands that are an octave apart, and are cosines
 * in the eigenvalue's logarithm. As y goes from 0 to 1 across an octave of eigenvalues, a band
 * rises as sin(π/2·log₂(1 + y)).
 *
 * <p>Source: Portilla and Simoncelli, <i>A Parametric Texture Model Based on Joint Statistics of
 * Complex Wavelet Coefficients</i>, International Journal of Computer Vision, 2000.
 */
public final class SimoncelliWavelets implements WaveletFamily {
  private static final double RATE = Math.PI / 2 / Math.log(2);

  /** Creates the family, which has no parameters. */
  public SimoncelliWavelets() {}

  @Override
  public String name() {
    return "simoncelli";
  }

  @Override
  public String description() {
    return "Octave bands that are cosines on a logarithmic axis; tight (Portilla and Simoncelli, 2000)";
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
  public FilterBank design(int scales, double[] eigenvalues) {
    // With θ = RATE·ln(1 + y), the fall's slope is RATE·sin θ·exp(−θ/RATE), which peaks at tan θ =
    // RATE.
    double peak = Math.atan(RATE);
    return new DyadicBank(
        scales,
        new DyadicBank.Edge(y -> Math.sin(RATE * Math.log1p(y)), RATE),
        new DyadicBank.Edge(
            y -> Math.sin(RATE * Math.log(2 / (1 + y))),
            RATE * Math.sin(peak) * Math.exp(-peak / RATE)));
  }
}
