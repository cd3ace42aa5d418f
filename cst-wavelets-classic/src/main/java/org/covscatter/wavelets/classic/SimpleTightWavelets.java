package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code simple-tight}: a tight frame of bands that are an octave apart. As y goes from
 * 0 to 1 across an octave of eigenvalues, a band rises as sin²(πy/2).
 *
 * <p>Source: the spectral graph wavelet toolbox that goes with Hammond, Vandergheynst and
 * Gribonval, <i>Wavelets on Graphs via Spectral Graph Theory</i>, 2011.
 */
public final class SimpleTightWavelets implements WaveletFamily {
  /** Creates the family, which has no parameters. */
  public SimpleTightWavelets() {}

  @Override
  public String name() {
    return "simple-tight";
  }

  @Override
  public String description() {
    return "Octave bands with squared sines as edges; tight (Hammond's toolbox)";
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
    return new DyadicBank(
        scales,
        new DyadicBank.Edge(SimpleTightWavelets::rise, Math.PI / 2),
        new DyadicBank.Edge(
            y -> Math.sin(Math.PI / 2 * (1 - y)) * Math.sqrt(1 + rise(y)), Math.PI / Math.sqrt(2)));
  }

  private static double rise(double y) {
    return Math.pow(Math.sin(Math.PI / 2 * y), 2);
  }
}
