package org.covscatter.wavelets.classic;

import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code meyer}: a tight frame of bands that are an octave apart. As y goes from 0 to 1
 * across an octave of eigenvalues, a band rises as sin(π/2·ν), with ν = y⁴(35 − 84y + 70y² − 20y³).
 *
 * <p>Source: Leonardi and Van De Ville, <i>Wavelet Frames on Graphs Defined by fMRI Functional
 * Connectivity</i>, ISBI 2011.
 */
public final class MeyerWavelets implements WaveletFamily {
  /** The slope of the rising edge peaks at 2.764, near y = 0.42. */
  private static final double STEEPEST = 2.77;

  /** Creates the family, which has no parameters. */
  public MeyerWavelets() {}

  @Override
  public String name() {
    return "meyer";
  }

  @Override
  public String description() {
    return "Smooth octave bands; tight (Leonardi and Van De Ville, 2011)";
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
    // As ν(1 − y) = 1 − ν(y), the falling edge is the rising one mirrored.
    return new DyadicBank(
        scales,
        new DyadicBank.Edge(MeyerWavelets::rise, STEEPEST),
        new DyadicBank.Edge(y -> rise(1 - y), STEEPEST));
  }

  private static double rise(double y) {
    return Math.sin(Math.PI / 2 * y * y * y * y * (35 + y * (-84 + y * (70 - 20 * y))));
  }
}
