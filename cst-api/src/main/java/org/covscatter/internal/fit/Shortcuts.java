package org.covscatter.internal.fit;

import java.util.List;
import java.util.Random;
import org.covscatter.InvalidInputException;
import org.covscatter.Spectrum;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.support.Probes;
import org.covscatter.internal.support.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/**
 * Tries a plugin's declaration on made-up input before a fit relies on it to skip work. A false one
 * would change the features without a sign. {@code cst verify} tries many more inputs.
 */
final class Shortcuts {
  private static final int[] SIZES = {3, 17, 40};

  private Shortcuts() {}

  /** The backend copies such an aggregation's input, and never calls it. */
  static void checkKeepsSignal(Aggregation aggregation, int columns, int outputs) {
    if (aggregation.keepsSignal()) {
      double[] signal = Probes.signal(columns, new Random(0));
      double[] features = new double[outputs];
      aggregation.apply(signal.clone(), 0, columns, features, 0);
      require(
          Probes.difference(features, signal) <= Probes.SAME,
          aggregation,
          "keepsSignal",
          "its output is not its input");
    }
  }

  /** Energies that are taken from the spectrum never meet the nonlinearity. */
  static void checkKeepsMagnitude(Nonlinearity nonlinearity) {
    require(
        Probes.changeOfMagnitude(nonlinearity, Probes.signal(256, new Random(0))) <= Probes.SAME,
        nonlinearity,
        "keepsMagnitude",
        "it changes a value's size");
  }

  /** Such a policy is not asked which branches to keep. */
  static void checkKeepsAll(PruningPolicy policy, int scales, int layers) {
    Random random = new Random(0);
    for (int layer = 1; policy.keepsAll() && layer < layers; layer++) {
      for (int round = 0; round < 3; round++) {
        checkKeepsAll(policy, Probes.branches(4 * scales, scales, layer, random));
      }
    }
  }

  static void checkKeepsAll(PruningPolicy policy, List<PruningPolicy.Branch> layer) {
    long kept = policy.select(layer).stream().map(PruningPolicy.Branch::path).distinct().count();
    require(kept == layer.size(), policy, "keepsAll", "it drops a branch");
  }

  /** Filters that are formed without a decomposition never meet the estimator or the spectrum. */
  static void checkBeforeSquaring(ResolvedSettings settings) {
    Random random = new Random(0);
    int scales = settings.scales();
    double gamma = settings.wavelets().gamma(scales);
    double[] points = Vectors.of(33, i -> gamma * i / 32);
    double[] first =
        Probes.responses(settings.wavelets().design(scales, points.clone()), scales, points);
    double[] ends = settings.operator().eigenvalues(new double[] {1, 0}, gamma);
    for (int round = 0; round < 3 * SIZES.length; round++) {
      int size = SIZES[round % SIZES.length];
      double[] shares = Probes.shares(size, random);
      double[] eigenvalues = settings.operator().eigenvalues(shares.clone(), gamma);
      double[] line = Vectors.of(size, i -> ends[1] + (ends[0] - ends[1]) * shares[i]);
      require(
          Probes.difference(eigenvalues, line) <= Probes.SAME,
          settings.operator(),
          "isAffine",
          "its eigenvalues are not on one line");
      double[] responses =
          Probes.responses(settings.wavelets().design(scales, eigenvalues), scales, points);
      require(
          Probes.difference(responses, first) <= Probes.SAME,
          settings.wavelets(),
          "ignoresSpectrum",
          "its kernels change with the eigenvalues");
      Probes.Covariance sample = Probes.covariance(size, random);
      Spectrum estimate = settings.estimator().estimate(sample.spectrum(), sample);
      require(
          Probes.difference(Probes.fingerprint(estimate), Probes.fingerprint(sample.spectrum()))
              <= Probes.SAME,
          settings.estimator(),
          "keepsSample",
          "it changes the covariance");
    }
  }

  /** The spectral form, which is what gets saved, must be the filters that were applied. */
  static FittedFilters checkAgainstPolynomials(
      FittedFilters filters, Backend.Polynomials applied, WaveletFamily family) {
    double[] shares = FilterDesigner.shares(filters.spectrum());
    for (int scale = 0; scale < applied.coefficients().size(); scale++) {
      for (int i = 0; i < shares.length; i++) {
        double expected = PolynomialFilters.response(applied, scale, shares[i]);
        require(
            Math.abs(filters.responses().get(scale, i) - expected) <= Spectrum.ZERO_SHARE,
            family,
            "ignoresSpectrum",
            "on this spectrum its kernels are not the polynomials that were applied");
      }
    }
    return filters;
  }

  private static void require(boolean honest, Plugin plugin, String declaration, String finding) {
    if (!honest) {
      throw InvalidInputException.of(
          "%s declares %s(), but %s; remove the declaration, or mend the plugin",
          plugin.name(), declaration, finding);
    }
  }
}
