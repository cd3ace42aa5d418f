package org.covscatter.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Lipschitz;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.probes.SlopeSearch;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;

/** Runs the operator and the wavelet family on a spectrum, and checks what they return. */
final class FilterDesigner {
  private static final int EVEN_STEPS = 1000;
  private static final int BULK_STEPS = 100;
  private static final int END_STEPS = 60;

  private final ResolvedSettings settings;
  private final double gamma;
  private final double[] eigenvalues;
  private final FilterBank bank;

  /** The family designs its kernels for the spectrum {@code designedFor}. */
  private FilterDesigner(ResolvedSettings settings, Spectrum spectrum, Spectrum designedFor) {
    this.settings = settings;
    gamma = settings.wavelets().gamma(settings.scales());
    if (!(gamma > 0 && Double.isFinite(gamma))) {
      throw InvalidInputException.of(
          "%s gives gamma = %s, but it must be above 0 and finite",
          settings.wavelets().name(), gamma);
    }
    eigenvalues = operatorEigenvalues(settings.operator(), spectrum, gamma);
    bank =
        settings
            .wavelets()
            .design(
                settings.scales(),
                designedFor.equals(spectrum)
                    ? eigenvalues.clone()
                    : operatorEigenvalues(settings.operator(), designedFor, gamma));
  }

  /** The filters, with the bank's rule on paths. */
  record Design(FittedFilters filters, Predicate<TreePath> admits) {}

  static Design design(ResolvedSettings settings, Spectrum spectrum) {
    return design(settings, spectrum, spectrum);
  }

  /**
   * Returns the filters that a model's kernels give on another spectrum. An adaptive family keeps
   * its knots.
   */
  static FittedFilters withKernelsOf(
      FittedFilters model, ResolvedSettings settings, Spectrum spectrum) {
    return design(settings, spectrum, model.spectrum()).filters();
  }

  private static Design design(ResolvedSettings settings, Spectrum spectrum, Spectrum designedFor) {
    FilterDesigner designer = new FilterDesigner(settings, spectrum, designedFor);
    Matrix responses = designer.responses();
    FittedFilters filters =
        new FittedFilters(
            spectrum,
            designer.gamma,
            designer.eigenvalues,
            responses,
            () -> designer.stillGiving(responses).curves(),
            () ->
                IntStream.range(0, settings.scales())
                    .mapToObj(designer.stillGiving(responses)::lipschitz)
                    .toList());
    return new Design(filters, designer.bank::admits);
  }

  /** Plots and constants are computed long after the fit, so the bank must not have changed. */
  private FilterDesigner stillGiving(Matrix fitted) {
    double[][] before = fitted.toArray();
    if (Matrices.frobenius(Matrices.minus(responses().toArray(), before))
        > Probes.SAME * Matrices.frobenius(before)) {
      throw InvalidInputException.of(
          "%s no longer gives the responses that it gave at fit time; a plugin must keep no state",
          settings.wavelets().name());
    }
    return this;
  }

  /** Each variance over the largest, with 0 for those that are lost in rounding. */
  static double[] shares(Spectrum spectrum) {
    double[] variances = spectrum.variances();
    return Arrays.stream(variances)
        .map(variance -> variance / variances[0])
        .map(share -> share < Spectrum.ZERO_SHARE ? 0 : share)
        .toArray();
  }

  private static double[] operatorEigenvalues(
      CovarianceOperator operator, Spectrum spectrum, double gamma) {
    double[] shares = shares(spectrum);
    double[] values = operator.eigenvalues(shares.clone(), gamma).clone();
    if (values.length != shares.length
        || !Arrays.stream(values).allMatch(value -> value >= 0 && value <= gamma)) {
      throw InvalidInputException.of(
          "the operator %s must give %d eigenvalues from 0 to %s",
          operator.name(), shares.length, gamma);
    }
    for (int i = 1; i < values.length; i++) {
      if (shares[i] == shares[i - 1] && values[i] != values[i - 1]) {
        throw InvalidInputException.of(
            "the operator %s gives different eigenvalues for equal variances", operator.name());
      }
    }
    return values;
  }

  private Matrix responses() {
    Matrix.Builder responses = Matrix.builder(settings.scales(), eigenvalues.length);
    // Wide data repeats one eigenvalue many times, which is asked for once.
    int[] indices = new int[eigenvalues.length];
    for (int i = 1; i < indices.length; i++) {
      indices[i] = indices[i - 1] + (eigenvalues[i] == eigenvalues[i - 1] ? 0 : 1);
    }
    double[] distinct = new double[indices[indices.length - 1] + 1];
    for (int i = indices.length - 1; i >= 0; i--) {
      distinct[indices[i]] = eigenvalues[i];
    }
    for (int scale = 0; scale < settings.scales(); scale++) {
      responses.setRow(scale, Vectors.select(responses(scale, distinct), indices), 0);
    }
    return responses.build();
  }

  /** Samples evenly, finely at both ends, and finely where the bulk of the eigenvalues lies. */
  private Matrix curves() {
    double[] sorted = Arrays.stream(eigenvalues).sorted().toArray();
    double low = sorted[sorted.length / 10];
    double high = sorted[sorted.length - 1 - sorted.length / 10];
    DoubleStream.Builder points = DoubleStream.builder();
    for (int step = 0; step <= EVEN_STEPS; step++) {
      points.add(gamma * ((double) step / EVEN_STEPS));
    }
    for (int step = 0; step <= BULK_STEPS; step++) {
      points.add(Math.min(high, low + (high - low) * step / BULK_STEPS));
    }
    for (int step = 1; step <= END_STEPS; step++) {
      double share = Math.pow(10, -1 - 4.0 * step / END_STEPS);
      points.add(gamma * share).add(gamma * (1 - share));
    }
    double[] grid = points.build().sorted().distinct().toArray();
    Matrix.Builder curves = Matrix.builder(1 + settings.scales(), grid.length).setRow(0, grid, 0);
    for (int scale = 0; scale < settings.scales(); scale++) {
      curves.setRow(1 + scale, responses(scale, grid), 0);
    }
    return curves.build();
  }

  private Optional<Lipschitz> lipschitz(int scale) {
    OptionalDouble claimed = bank.lipschitz(scale);
    double slope =
        claimed.orElseGet(
            () ->
                (1 + Lipschitz.MARGIN)
                    * SlopeSearch.steepest(
                        lambdas -> responses(scale, lambdas),
                        gamma,
                        eigenvalues,
                        SlopeSearch.height(bank, settings.scales(), eigenvalues)));
    return Double.isFinite(slope)
        ? Optional.of(new Lipschitz(slope, claimed.isEmpty()))
        : Optional.empty();
  }

  private double[] responses(int scale, double[] lambdas) {
    double[] values = bank.responses(scale, lambdas.clone());
    if (values.length != lambdas.length) {
      throw InvalidInputException.of(
          "%s gives %d responses for %d values of lambda",
          settings.wavelets().name(), values.length, lambdas.length);
    }
    for (int i = 0; i < values.length; i++) {
      requireUsable(scale, lambdas[i], values[i]);
    }
    return values;
  }

  private void requireUsable(int scale, double lambda, double value) {
    if (!TransformLimits.isUsable(value)) {
      throw InvalidInputException.of(
          "%s gives h%d(%s) = %s, but a response must be finite, and within ±1e140%s",
          settings.wavelets().name(),
          scale,
          lambda,
          value,
          Double.isNaN(value)
              ? "; look for 0/0, or the root of a difference that rounding made negative"
              : "");
    }
  }
}
