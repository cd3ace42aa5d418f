package org.covscatter.internal.fit;

import org.covscatter.Spectrum;
import org.covscatter.spi.Backend;
import org.jspecify.annotations.Nullable;

/** The spectrum of one fit's sample covariance, decomposed only if it is asked for. */
final class SampleSpectrum {
  private final Backend.Moments moments;
  private final double[] divisors;
  private final int threads;
  private @Nullable Spectrum spectrum;

  SampleSpectrum(Backend.Moments moments, double[] divisors, int threads) {
    this.moments = moments;
    this.divisors = divisors;
    this.threads = threads;
  }

  Spectrum get() {
    if (spectrum == null) {
      spectrum = moments.spectrum(divisors, threads);
    }
    return spectrum;
  }

  boolean isComputed() {
    return spectrum != null;
  }
}
